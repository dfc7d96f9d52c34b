<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.cli</artifactId>
  <description>The command line</description>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.language.server</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.report</artifactId><version>${project.version}</version></dependency>
    <!-- The libraries that read workbooks would otherwise write to the console. -->
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>1.7.36</version><scope>runtime</scope></dependency>
    <dependency><groupId>org.apache.logging.log4j</groupId><artifactId>log4j-to-slf4j</artifactId><version>2.24.3</version><scope>runtime</scope></dependency>
  </dependencies>
  <build>
    <finalName>cli</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- What the launchers put on the class path. -->
            <id>libraries</id>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <!-- Java archives no class of a signed jar, and checks its signature at each start: a third of the time of "check". -->
            <id>unsign</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <macrodef name="unsign">
                  <attribute name="jar"/>
                  <sequential>
                    <zip destfile="${project.build.directory}/unsigned.zip">
                      <zipfileset src="${project.build.directory}/lib/org.eclipse.@{jar}.jar" excludes="META-INF/*.SF META-INF/*.RSA"/>
                    </zip>
                    <move file="${project.build.directory}/unsigned.zip" tofile="${project.build.directory}/lib/org.eclipse.@{jar}.jar"/>
                  </sequential>
                </macrodef>
                <unsign jar="emf.common"/>
                <unsign jar="emf.ecore"/>
                <unsign jar="emf.ecore.xmi"/>
                <unsign jar="equinox.common"/>
                <unsign jar="osgi"/>
                <unsign jar="xtend.lib"/>
                <unsign jar="xtend.lib.macro"/>
                <unsign jar="xtext"/>
                <unsign jar="xtext.util"/>
                <unsign jar="xtext.xbase.lib"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
