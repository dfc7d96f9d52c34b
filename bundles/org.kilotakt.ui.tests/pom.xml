<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.kilotakt</groupId><artifactId>kilotakt-workbench</artifactId><version>0.2.0-SNAPSHOT</version><relativePath>../../releng</relativePath></parent>
  <artifactId>org.kilotakt.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <description>Tests that run inside the workbench</description>
  <properties>
    <workbench.desktop>${project.build.directory}/desktop</workbench.desktop>
  </properties>
  <!-- Tycho finds these by itself, but too late for Maven's -am. -->
  <dependencies>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.feature</artifactId><version>${project.version}</version><type>eclipse-feature</type></dependency>
    <dependency><groupId>org.kilotakt</groupId><artifactId>org.kilotakt.platform.feature</artifactId><version>${project.version}</version><type>eclipse-feature</type></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <!-- A test runtime holds only what is required, and should hold what the product does. -->
            <extraRequirements>
              <requirement><type>eclipse-feature</type><id>org.kilotakt.platform.feature</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-feature</type><id>org.kilotakt.feature</id><versionRange>0.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>virtual-display</id>
            <phase>pre-integration-test</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target>
                <exec executable="sh" osfamily="unix" outputproperty="workbench.display" logError="true" failonerror="true">
                  <arg file="${maven.multiModuleProjectDirectory}/releng/virtual-display.sh"/>
                </exec>
                <property name="workbench.display" value=""/>
                <condition property="workbench.visible" else="false"><contains string="${workbench.display}" substring=":"/></condition>
                <exec executable="sh" osfamily="unix" failonerror="true">
                  <arg file="${maven.multiModuleProjectDirectory}/releng/stand-in-browser.sh"/>
                  <arg file="${workbench.desktop}"/>
                </exec>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <!-- Without a display the tests start with no workbench, and each reports itself as skipped. -->
          <useUIHarness>${workbench.visible}</useUIHarness>
          <useUIThread>true</useUIThread>
          <product>org.kilotakt.ui.product</product>
          <application>org.kilotakt.ui.application</application>
          <forkedProcessTimeoutInSeconds>900</forkedProcessTimeoutInSeconds>
          <environmentVariables>
            <DISPLAY>${workbench.display}</DISPLAY>
            <GDK_BACKEND>x11</GDK_BACKEND>
            <NO_AT_BRIDGE>1</NO_AT_BRIDGE>
            <XDG_CONFIG_HOME>${workbench.desktop}</XDG_CONFIG_HOME>
            <XDG_DATA_HOME>${workbench.desktop}</XDG_DATA_HOME>
          </environmentVariables>
          <systemProperties>
            <kilotakt.root>${maven.multiModuleProjectDirectory}</kilotakt.root>
            <kilotakt.home>${project.build.directory}/work/home</kilotakt.home>
            <kilotakt.desktop>${workbench.desktop}</kilotakt.desktop>
            <kilotakt.workbench.visible>${workbench.visible}</kilotakt.workbench.visible>
            <kilotakt.solver.libraries>${maven.multiModuleProjectDirectory}/features/org.kilotakt.feature/target/root</kilotakt.solver.libraries>
          </systemProperties>
          <bundleStartLevel>
            <bundle><id>org.apache.felix.scr</id><level>2</level><autoStart>true</autoStart></bundle>
          </bundleStartLevel>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
