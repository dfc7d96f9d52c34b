<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.kilotakt</groupId>
  <artifactId>kilotakt</artifactId>
  <version>0.2.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <name>Kilotakt</name>
  <description>Energy-aware production planning from a page of text</description>
  <licenses>
    <license><name>EPL-2.0</name></license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <tycho.version>4.0.13</tycho.version>
    <xtext.version>2.42.0</xtext.version>
    <mwe2.version>2.25.0</mwe2.version>
    <ortools.version>9.15.6755</ortools.version>
    <!-- The hand-written source of a module: what the type and null checks see. -->
    <handwritten.sources>${project.basedir}/src/main/java</handwritten.sources>
    <!-- Reference plans and public data. Tests that need them are skipped where the folder is absent. -->
    <kilotakt.data>${maven.multiModuleProjectDirectory}/../shared/data</kilotakt.data>
  </properties>

  <modules>
    <module>bundles</module>
    <module>releng</module>
  </modules>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>5.14.0</version><type>pom</type><scope>import</scope></dependency>
      <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency>
      <dependency><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.common</artifactId><version>2.44.0</version></dependency>
      <dependency><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.ecore</artifactId><version>2.41.0</version></dependency>
      <dependency><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.ecore.xmi</artifactId><version>2.39.0</version></dependency>
      <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>33.5.0-jre</version></dependency>
      <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.13.2</version></dependency>
      <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.18.1</version></dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
        <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
        <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>
        <plugin><groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId><version>3.6.1</version></plugin>
        <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration><proc>none</proc></configuration>
        </plugin>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
          <configuration>
            <filesets>
              <fileset><directory>src-gen</directory></fileset>
              <fileset><directory>xtend-gen</directory></fileset>
            </filesets>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.5.0</version>
        <inherited>false</inherited>
        <executions>
          <execution>
            <goals><goal>enforce</goal></goals>
            <configuration>
              <rules>
                <requireMavenVersion>
                  <version>3.9.7</version>
                  <message>This Maven is too old. Use ./mvnw (mvnw.cmd on Windows) in place of mvn.</message>
                </requireMavenVersion>
                <requireJavaVersion><version>17</version></requireJavaVersion>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Format, lint, types and nullness. -Dquick leaves them out. -->
      <id>checks</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.5.0</version>
            <inherited>false</inherited>
            <configuration>
              <java>
                <includes><include>bundles/*/src/**/*.java</include></includes>
                <!-- For the two tables that keep a row to a line. -->
                <toggleOffOn/>
                <palantirJavaFormat><version>2.90.0</version></palantirJavaFormat>
              </java>
            </configuration>
            <executions><execution><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <inherited>false</inherited>
            <dependencies>
              <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
            </dependencies>
            <configuration>
              <configLocation>releng/checkstyle.xml</configLocation>
              <sourceDirectories><directory>${project.basedir}/bundles</directory></sourceDirectories>
              <includes>*/src/**/*.java</includes>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
            </configuration>
            <executions><execution><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <!-- A second compilation, whose output is dropped, so that generated code stays out of the checks. -->
                <id>types-and-nullness</id>
                <phase>process-classes</phase>
                <!-- Not "compile", which would make that output the module's artifact. -->
                <goals><goal>testCompile</goal></goals>
                <configuration>
                  <compileSourceRoots><root>${handwritten.sources}</root></compileSourceRoots>
                  <outputDirectory>${project.build.directory}/checked-classes</outputDirectory>
                  <proc combine.self="override"/>
                  <showWarnings>true</showWarnings>
                  <failOnWarning>true</failOnWarning>
                  <compilerArgs>
                    <arg>-Xlint:all,-processing,-path,-classfile</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -XepDisableAllChecks -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.kilotakt -XepOpt:NullAway:UnannotatedSubPackages=org.kilotakt.language.plan -XepOpt:NullAway:ExcludedFieldAnnotations=com.google.inject.Inject,picocli.CommandLine.Spec,picocli.CommandLine.Parameters,picocli.CommandLine.Mixin</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.13.2</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
