<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>kilotakt-core</artifactId>
  <packaging>pom</packaging>
  <description>Parent of the bundles that also run without OSGi: plain jars whose manifests bnd writes</description>

  <modules>
    <module>org.kilotakt.model</module>
    <module>org.kilotakt.series</module>
    <module>org.kilotakt.cyclic</module>
    <module>org.kilotakt.simulation</module>
    <module>org.kilotakt.language</module>
    <module>org.kilotakt.language.ide</module>
    <module>org.kilotakt.language.server</module>
    <module>org.kilotakt.audit</module>
    <module>org.kilotakt.exchange</module>
    <module>org.kilotakt.solver</module>
    <module>org.kilotakt.study</module>
    <module>org.kilotakt.generator</module>
    <module>org.kilotakt.report</module>
    <module>org.kilotakt.api</module>
    <module>org.kilotakt.cli</module>
    <module>org.kilotakt.tests</module>
    <module>org.kilotakt.bench</module>
  </modules>

  <properties>
    <!-- The two forks of the tests leave no core for a collector's own threads. -->
    <argLine>-XX:+UseSerialGC</argLine>
  </properties>
  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.eclipse.xtext</groupId>
          <artifactId>xtend-maven-plugin</artifactId>
          <version>${xtext.version}</version>
          <executions><execution><goals><goal>compile</goal></goals></execution></executions>
          <configuration><javaSourceVersion>17</javaSourceVersion><outputDirectory>${project.basedir}/xtend-gen</outputDirectory></configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.1.0</version>
        <configuration>
          <bnd><![CDATA[
Bundle-Vendor: Kilotakt
-exportcontents: org.kilotakt.*
-noimportjava: true
-noextraheaders: true
-snapshot: ${tstamp;yyyyMMddHHmmss}
]]></bnd>
        </configuration>
        <executions><execution><goals><goal>bnd-process</goal></goals></execution></executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive><manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile></archive>
        </configuration>
        <!-- Early, because Tycho sees only jars, and "mvnw test" would otherwise fail at the workbench. -->
        <executions><execution><id>default-jar</id><phase>process-test-classes</phase></execution></executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Most tests solve on one thread. -->
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <kilotakt.root>${maven.multiModuleProjectDirectory}</kilotakt.root>
            <kilotakt.data>${kilotakt.data}</kilotakt.data>
            <java.awt.headless>true</java.awt.headless>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
