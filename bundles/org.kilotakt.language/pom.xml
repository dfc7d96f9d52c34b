<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.language</artifactId>
  <description>Grammar, scoping and checks of .plan files, and their lowering to a plan</description>
  <properties>
    <!-- The limits of a plan are promised for this heap. -->
    <argLine>-Xmx512m -XX:+UseSerialGC</argLine>
  </properties>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.series</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.simulation</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext</artifactId><version>${xtext.version}</version></dependency>
  </dependencies>
  <build>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>src-gen</directory><excludes><exclude>**/*.java</exclude><exclude>**/*.g</exclude></excludes></resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generated-sources</id>
            <phase>initialize</phase>
            <goals><goal>add-source</goal></goals>
            <configuration><sources><source>src-gen</source></sources></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>generate-parser</id>
            <phase>generate-sources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <ant antfile="generate.xml"><reference refid="maven.plugin.classpath"/></ant>
              </target>
            </configuration>
          </execution>
        </executions>
        <dependencies>
          <dependency><groupId>org.eclipse.emf</groupId><artifactId>org.eclipse.emf.mwe2.launch</artifactId><version>${mwe2.version}</version></dependency>
          <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.xtext.generator</artifactId><version>${xtext.version}</version></dependency>
          <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.common.types</artifactId><version>${xtext.version}</version></dependency>
          <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.xbase</artifactId><version>${xtext.version}</version></dependency>
          <!-- Replaces a patched ANTLR that the generator would otherwise download. -->
          <dependency><groupId>org.eclipse.xtext</groupId><artifactId>xtext-antlr-generator</artifactId><version>2.1.1</version></dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>
</project>
