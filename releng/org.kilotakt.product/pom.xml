<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-workbench</artifactId><version>0.2.0-SNAPSHOT</version><relativePath>..</relativePath></parent>
  <artifactId>org.kilotakt.product</artifactId>
  <packaging>eclipse-repository</packaging>
  <description>The workbench product and the update site</description>
  <!-- Tycho finds these by itself, but too late for Maven's -am. -->
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.feature</artifactId><version>${project.version}</version><type>eclipse-feature</type></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.platform.feature</artifactId><version>${project.version}</version><type>eclipse-feature</type></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <includeAllDependencies>true</includeAllDependencies>
          <skipArchive>true</skipArchive>
        </configuration>
      </plugin>
      <plugin>
        <!-- The director installs over what is there, and would leave the bundles of earlier builds. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>remove-earlier-product</id>
            <phase>prepare-package</phase>
            <goals><goal>clean</goal></goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets combine.self="override">
                <fileset><directory>${project.build.directory}/products/kilotakt</directory></fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution><id>materialize</id><goals><goal>materialize-products</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
