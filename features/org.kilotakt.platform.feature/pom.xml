<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-workbench</artifactId><version>0.2.0-SNAPSHOT</version><relativePath>../../releng</relativePath></parent>
  <artifactId>org.kilotakt.platform.feature</artifactId>
  <packaging>eclipse-feature</packaging>
  <description>The parts of Eclipse that the product needs</description>
</project>
