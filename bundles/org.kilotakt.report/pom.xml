<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-core</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>org.kilotakt.report</artifactId>
  <description>Results for people and programs: charts, summary, JSON, HTML, xlsx and CSV</description>
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.jfree</groupId><artifactId>jfreechart</artifactId><version>1.5.6</version></dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId><artifactId>batik-svggen</artifactId><version>1.19</version>
      <!-- Writing SVG needs no colour profiles. -->
      <exclusions><exclusion><groupId>org.apache.xmlgraphics</groupId><artifactId>xmlgraphics-commons</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>org.eclipse.xtext</groupId><artifactId>org.eclipse.xtext.xbase.lib</artifactId><version>${xtext.version}</version></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.exchange</artifactId><version>${project.version}</version></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin><groupId>org.eclipse.xtext</groupId><artifactId>xtend-maven-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
