<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs the Xtext generator if the grammar has changed. ANTLR only warns of an ambiguous grammar; here that fails. -->
<project default="generate">
  <property name="grammar" location="src/main/resources"/>
  <property name="stamp" location="src-gen/org/kilotakt/language/Plan.xtextbin"/>
  <property name="log" location="target/generator.log"/>
  <uptodate property="current" targetfile="${stamp}"><srcfiles dir="${grammar}" includes="**/Plan.*,**/*.mwe2"/></uptodate>

  <target name="generate" unless="current">
    <delete dir="src-gen"/>
    <mkdir dir="target"/>
    <java classname="org.eclipse.emf.mwe2.launch.runtime.Mwe2Launcher" fork="true" output="${log}" resultproperty="exit">
      <classpath refid="maven.plugin.classpath"/>
      <classpath location="${grammar}"/>
      <jvmarg value="-XX:TieredStopAtLevel=1"/>
      <arg value="org.kilotakt.language.GeneratePlan"/>
    </java>
    <condition property="failed">
      <or>
        <not><equals arg1="${exit}" arg2="0"/></not>
        <resourcecontains resource="${log}" substring="warning("/>
        <resourcecontains resource="${log}" substring="error("/>
      </or>
    </condition>
    <antcall target="report"/>
  </target>

  <target name="report" if="failed">
    <delete file="${stamp}"/>
    <loadfile property="output" srcFile="${log}"/>
    <fail message="The grammar is broken or ambiguous:${line.separator}${output}"/>
  </target>
</project>
