<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.kilotakt.feature" label="Kilotakt" version="0.2.0.qualifier" provider-name="Kilotakt">
  <description>Energy-aware production planning from a page of text</description>
  <license>Eclipse Public License 2.0</license>
  <plugin id="org.kilotakt.model" version="0.0.0"/>
  <plugin id="org.kilotakt.series" version="0.0.0"/>
  <plugin id="org.kilotakt.language" version="0.0.0"/>
  <plugin id="org.kilotakt.language.ide" version="0.0.0"/>
  <plugin id="org.kilotakt.audit" version="0.0.0"/>
  <plugin id="org.kilotakt.cyclic" version="0.0.0"/>
  <plugin id="org.kilotakt.simulation" version="0.0.0"/>
  <plugin id="org.kilotakt.solver" version="0.0.0"/>
  <plugin id="org.kilotakt.study" version="0.0.0"/>
  <plugin id="org.kilotakt.generator" version="0.0.0"/>
  <plugin id="org.kilotakt.exchange" version="0.0.0"/>
  <plugin id="org.kilotakt.report" version="0.0.0"/>
  <plugin id="org.kilotakt.api" version="0.0.0"/>
  <plugin id="org.kilotakt.ui.editor" version="0.0.0"/>
  <plugin id="org.kilotakt.ui" version="0.0.0"/>

  <!-- What the reader of workbooks loads by name. -->
  <plugin id="org.apache.poi.poi" version="0.0.0"/>
  <plugin id="org.apache.poi.poi-ooxml" version="0.0.0"/>
  <plugin id="org.apache.poi.poi-ooxml-lite" version="0.0.0"/>
  <plugin id="org.apache.xmlbeans.xmlbeans" version="0.0.0"/>
  <plugin id="com.zaxxer.SparseBitSet" version="0.0.0"/>
  <plugin id="org.apache.commons.commons-collections4" version="0.0.0"/>
  <plugin id="org.apache.commons.lang3" version="0.0.0"/>
  <plugin id="org.apache.logging.log4j.api" version="0.0.0"/>
  <plugin id="slf4j.nop" version="0.0.0"/>
</feature>
