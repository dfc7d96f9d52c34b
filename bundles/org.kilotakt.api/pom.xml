<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.api</artifactId>
  <description>The public Java facade: load, check and solve plans</description>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.language</artifactId><version>${project.version}</version></dependency>
    <!-- For the formatter. -->
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.language.ide</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.study</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.generator</artifactId><version>${project.version}</version></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.1.4</version>
        <executions>
          <execution>
            <id>relocation</id>
            <phase>install</phase>
            <goals><goal>install-file</goal></goals>
            <configuration>
              <file>${maven.multiModuleProjectDirectory}/releng/api-0.1.0.pom</file>
              <pomFile>${maven.multiModuleProjectDirectory}/releng/api-0.1.0.pom</pomFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
