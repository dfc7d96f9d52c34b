<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-workbench</artifactId><version>0.2.0-SNAPSHOT</version><relativePath>../../releng</relativePath></parent>
  <artifactId>org.kilotakt.ui.editor</artifactId>
  <packaging>eclipse-plugin</packaging>
  <description>The plan editor and the views that follow its cursor</description>
</project>
