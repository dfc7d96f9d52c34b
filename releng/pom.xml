<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt</artifactId><version>0.2.0-SNAPSHOT</version></parent>
  <artifactId>kilotakt-workbench</artifactId>
  <packaging>pom</packaging>
  <description>Parent of what Tycho builds: the workbench, its tests, features, product and update site</description>

  <properties>
    <handwritten.sources>${project.basedir}/src</handwritten.sources>
    <!-- Bundles from an earlier "mvn install" must not leak into the build. -->
    <tycho.localArtifacts>ignore</tycho.localArtifacts>
  </properties>

  <modules>
    <module>../bundles/org.kilotakt.ui.editor</module>
    <module>../bundles/org.kilotakt.ui</module>
    <module>../features/org.kilotakt.platform.feature</module>
    <module>../features/org.kilotakt.feature</module>
    <module>../bundles/org.kilotakt.ui.tests</module>
    <module>org.kilotakt.product</module>
  </modules>

  <dependencyManagement>
    <dependencies>
      <!-- The POM of org.eclipse.ui.themes leads through this one to an old SWT, whose POM Maven reports as an error. -->
      <dependency><groupId>org.eclipse.platform</groupId><artifactId>org.eclipse.e4.ui.css.swt.theme</artifactId><version>0.14.600</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    </dependencies>
  </dependencyManagement>

  <!-- The core jars of this reactor, without their libraries: kilotakt.target alone says which of those OSGi sees. -->
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.model</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.series</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.language</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.language.ide</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.audit</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.cyclic</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.simulation</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.solver</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.study</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.exchange</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.report</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.api</artifactId><version>${project.version}</version><exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <version>${tycho.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <target><file>${maven.multiModuleProjectDirectory}/releng/kilotakt.target</file></target>
          <executionEnvironment>JavaSE-17</executionEnvironment>
          <pomDependencies>consider</pomDependencies>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-packaging-plugin</artifactId>
        <version>${tycho.version}</version>
        <!-- With seconds: Equinox takes two builds of one version for the same bundle. -->
        <configuration><format>yyyyMMddHHmmss</format></configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Without this profile, Tycho builds for the platform that it runs on. -->
      <id>all-platforms</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>target-platform-configuration</artifactId>
            <configuration>
              <environments>
                <environment><os>linux</os><ws>gtk</ws><arch>x86_64</arch></environment>
                <environment><os>win32</os><ws>win32</ws><arch>x86_64</arch></environment>
                <environment><os>macosx</os><ws>cocoa</ws><arch>aarch64</arch></environment>
              </environments>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
