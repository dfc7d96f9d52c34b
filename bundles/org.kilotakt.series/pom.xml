<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.1.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.series</artifactId>
  <description>Reads users' tables into time series</description>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.univocity</groupId><artifactId>univocity-parsers</artifactId><version>2.9.1</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId></dependency>
  </dependencies>
</project>
