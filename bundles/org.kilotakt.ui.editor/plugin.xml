<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.kilotakt.ui.editor.data" name="Data" class="org.kilotakt.ui.editor.files.DataViewer"/>
    <editor id="org.kilotakt.ui.editor" name="Plan Editor" extensions="plan" default="true" icon="icons/plan.svg"
        class="org.kilotakt.ui.editor.PlanEditor" contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.kilotakt.ui.problems" name="Problems" class="org.kilotakt.ui.editor.ProblemsView"
        icon="platform:/plugin/org.eclipse.ui.ide/icons/full/eview16/problems_view.svg"/>
    <view id="org.kilotakt.ui.editor.states" name="States" icon="icons/state.svg" class="org.kilotakt.ui.editor.StatesView"/>
    <view id="org.kilotakt.ui.editor.series" name="Series" icon="icons/series.svg" class="org.kilotakt.ui.editor.SeriesView"/>
    <view id="org.kilotakt.ui.editor.usages" name="References" icon="icons/value.svg" class="org.kilotakt.ui.editor.ReferencesView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.kilotakt.ui.perspective">
      <view id="org.kilotakt.ui.editor.states" relative="org.kilotakt.ui.problems" relationship="stack"/>
      <view id="org.kilotakt.ui.editor.series" relative="org.kilotakt.ui.problems" relationship="stack"/>
      <view id="org.kilotakt.ui.editor.usages" relative="org.kilotakt.ui.problems" relationship="stack" visible="false"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.kilotakt.ui.editor.scope" name="Editing a Plan" parentId="org.eclipse.ui.textEditorScope"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.kilotakt.ui.editor.definition" name="Go to Definition" categoryId="org.eclipse.ui.category.edit"/>
    <command id="org.kilotakt.ui.editor.references" name="Find References" categoryId="org.eclipse.ui.category.edit"/>
    <command id="org.kilotakt.ui.editor.rename" name="Rename" categoryId="org.eclipse.ui.category.edit"/>
    <command id="org.kilotakt.ui.editor.comment" name="Toggle Comment" categoryId="org.eclipse.ui.category.edit"/>
    <command id="org.kilotakt.ui.editor.format" name="Format" categoryId="org.eclipse.ui.category.edit"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="F3" commandId="org.kilotakt.ui.editor.definition" contextId="org.kilotakt.ui.editor.scope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+G" commandId="org.kilotakt.ui.editor.references" contextId="org.kilotakt.ui.editor.scope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F2" commandId="org.kilotakt.ui.editor.rename" contextId="org.kilotakt.ui.editor.scope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+/" commandId="org.kilotakt.ui.editor.comment" contextId="org.kilotakt.ui.editor.scope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+7" commandId="org.kilotakt.ui.editor.comment" contextId="org.kilotakt.ui.editor.scope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+F" commandId="org.kilotakt.ui.editor.format" contextId="org.kilotakt.ui.editor.scope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.kilotakt.ui.menu.edit">
      <separator name="write" visible="true"/>
      <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete" mnemonic="e"/>
      <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals" label="Quick Fix" mnemonic="Q"/>
      <command commandId="org.kilotakt.ui.editor.comment" mnemonic="g"/>
      <command commandId="org.kilotakt.ui.editor.format" mnemonic="o"/>
      <separator name="names" visible="true"/>
      <command commandId="org.kilotakt.ui.editor.definition" mnemonic="D"/>
      <command commandId="org.kilotakt.ui.editor.references" mnemonic="s"/>
      <command commandId="org.kilotakt.ui.editor.rename" label="Rename…" mnemonic="n"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.kilotakt.ui.menu.view?before=layout">
      <command commandId="org.eclipse.ui.views.showView" label="States" mnemonic="S"><parameter name="org.eclipse.ui.views.showView.viewId" value="org.kilotakt.ui.editor.states"/></command>
      <command commandId="org.eclipse.ui.views.showView" label="Series" mnemonic="e"><parameter name="org.eclipse.ui.views.showView.viewId" value="org.kilotakt.ui.editor.series"/></command>
    </menuContribution>
  </extension>

  <extension id="org.kilotakt.ui.problem" name="Plan Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerSupport">
    <markerField id="org.kilotakt.ui.place" name="Place" class="org.kilotakt.ui.editor.PlaceColumn"/>
    <markerContentGenerator id="org.kilotakt.ui.problemColumns" name="Problems">
      <markerTypeReference id="org.kilotakt.ui.problem"/>
      <markerFieldReference id="org.kilotakt.ui.place"/>
      <markerFieldReference id="org.eclipse.ui.ide.severityAndDescriptionField"/>
    </markerContentGenerator>
  </extension>
</plugin>
