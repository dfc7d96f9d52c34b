<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.generator</artifactId>
  <description>A plan as MPS, LP or a stand-alone Java project</description>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.solver</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.xbase.lib</artifactId><version>${xtext.version}</version></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin><groupId>org.eclipse.xtext</groupId><artifactId>xtend-maven-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
