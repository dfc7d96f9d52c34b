<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.study</artifactId>
  <description>Studies, and the process that they run in</description>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.audit</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.solver</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.cyclic</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.simulation</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>org.tukaani</groupId><artifactId>xz</artifactId><version>1.10</version><scope>test</scope></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.exchange</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
