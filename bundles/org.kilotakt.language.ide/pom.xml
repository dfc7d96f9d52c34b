<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.language.ide</artifactId>
  <description>Editing features for any editor; no SWT</description>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.language</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.ide</artifactId><version>${xtext.version}</version></dependency>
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
    </plugins>
  </build>
</project>
