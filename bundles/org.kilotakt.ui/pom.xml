<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-workbench</artifactId><version>0.2.0-SNAPSHOT</version><relativePath>../../releng</relativePath></parent>
  <artifactId>org.kilotakt.ui</artifactId>
  <packaging>eclipse-plugin</packaging>
  <description>The workbench: the application, the Solve command and the result viewer</description>
  <!-- Tycho finds this by itself, but too late for Maven's -am. -->
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.ui.editor</artifactId><version>${project.version}</version><type>eclipse-plugin</type></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>examples</id>
            <phase>process-resources</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/examples</outputDirectory>
              <resources>
                <resource>
                  <directory>${maven.multiModuleProjectDirectory}/examples</directory>
                  <includes><include>*.plan</include><include>data/**</include></includes>
                </resource>
              </resources>
            </configuration>
          </execution>
          <execution>
            <id>manual</id>
            <phase>process-resources</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/manual</outputDirectory>
              <resources>
                <resource>
                  <directory>${maven.multiModuleProjectDirectory}</directory>
                  <!-- The manual, and all that it may link to. -->
                  <includes><include>docs/**</include><include>*.md</include><include>examples/**</include><include>releng/editors/**</include><include>releng/licences/**</include></includes>
                  <excludes><exclude>**/target/**</exclude><exclude>**/*.result.json</exclude><exclude>**/*.sweep/**</exclude><exclude>**/*.history/**</exclude></excludes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
