<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.kilotakt.ui.application.KilotaktApplication"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.kilotakt.ui.application" name="Kilotakt">
      <property name="appName" value="Kilotakt"/>
      <property name="windowImages" value="icons/kilotakt.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.kilotakt.ui.perspective" name="Planning" icon="icons/plan.svg" class="org.kilotakt.ui.application.PlanPerspective"/>
  </extension>

  <extension point="org.eclipse.ui.editors">
    <editor id="org.kilotakt.ui.result" name="Result" icon="icons/result.svg" class="org.kilotakt.ui.result.ResultEditor"/>
    <editor id="org.kilotakt.ui.live" name="Running Solve" icon="icons/solve.svg" class="org.kilotakt.ui.solve.LiveEditor"/>
    <editor id="org.kilotakt.ui.welcome" name="Welcome" icon="icons/welcome.svg" class="org.kilotakt.ui.welcome.WelcomeEditor"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.kilotakt.ui.plans" name="Plans" icon="icons/plan.svg" class="org.kilotakt.ui.files.FolderView"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.kilotakt.ui.solving" name="While Solving" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.kilotakt.ui.whileSolving">
      <with variable="activeContexts">
        <iterate operator="or" ifEmpty="false"><equals value="org.kilotakt.ui.solving"/></iterate>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.kilotakt.ui.commands" name="Plan"/>
    <command id="org.kilotakt.ui.newPlan" name="New Plan" categoryId="org.kilotakt.ui.commands" defaultHandler="org.kilotakt.ui.welcome.WelcomeHandler"/>
    <command id="org.kilotakt.ui.examples" name="Examples" categoryId="org.kilotakt.ui.commands" defaultHandler="org.kilotakt.ui.welcome.WelcomeHandler"/>
    <command id="org.kilotakt.ui.showWelcome" name="Welcome" categoryId="org.kilotakt.ui.commands" defaultHandler="org.kilotakt.ui.welcome.WelcomeHandler"/>
    <command id="org.kilotakt.ui.manual" name="Manual" categoryId="org.kilotakt.ui.commands" defaultHandler="org.kilotakt.ui.help.ManualHandler"/>
    <command id="org.kilotakt.ui.helpOnWord" name="Help on This Word" description="Open the manual where it explains the word at the cursor" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.saveResult" name="Save Result As" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.history" name="History" description="Open an earlier result of the plan" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.compare" name="Compare With" description="Set this result beside one from the history" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.preferences" name="Preferences" categoryId="org.kilotakt.ui.commands" defaultHandler="org.kilotakt.ui.application.PreferencesHandler"/>
    <command id="org.kilotakt.ui.openPlan" name="Open Plan or Result" categoryId="org.kilotakt.ui.commands" defaultHandler="org.kilotakt.ui.files.OpenPlanHandler"/>
    <command id="org.kilotakt.ui.openFolder" name="Open Folder" categoryId="org.kilotakt.ui.commands" defaultHandler="org.kilotakt.ui.files.OpenFolderHandler"/>
    <command id="org.kilotakt.ui.solve" name="Solve" description="Find a schedule for the plan" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.replan" name="Plan Again" description="Solve again from this schedule, with its past frozen" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.generate" name="Generate" description="Write the plan's program as MPS, LP or Java" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.export" name="Export" description="Write a report, a workbook, dispatch lists and charts" categoryId="org.kilotakt.ui.commands"/>
    <command id="org.kilotakt.ui.stop" name="Stop" description="Stop, and keep the best schedule so far" categoryId="org.kilotakt.ui.commands"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.kilotakt.ui.solve" class="org.kilotakt.ui.solve.SolveHandler">
      <enabledWhen>
        <and>
          <with variable="activeEditorId">
            <or><equals value="org.kilotakt.ui.editor"/><equals value="org.kilotakt.ui.result"/></or>
          </with>
          <not><reference definitionId="org.kilotakt.ui.whileSolving"/></not>
        </and>
      </enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.saveResult" class="org.kilotakt.ui.result.SaveResultHandler">
      <enabledWhen><with variable="activeEditorId"><equals value="org.kilotakt.ui.result"/></with></enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.history" class="org.kilotakt.ui.result.HistoryHandler">
      <enabledWhen>
        <with variable="activeEditorId">
          <or><equals value="org.kilotakt.ui.editor"/><equals value="org.kilotakt.ui.result"/></or>
        </with>
      </enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.export" class="org.kilotakt.ui.result.ExportHandler">
      <enabledWhen><with variable="activeEditorId"><equals value="org.kilotakt.ui.result"/></with></enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.compare" class="org.kilotakt.ui.result.CompareHandler">
      <enabledWhen><with variable="activeEditorId"><equals value="org.kilotakt.ui.result"/></with></enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.replan" class="org.kilotakt.ui.solve.ReplanHandler">
      <enabledWhen>
        <and>
          <with variable="activeEditorId"><equals value="org.kilotakt.ui.result"/></with>
          <not><reference definitionId="org.kilotakt.ui.whileSolving"/></not>
        </and>
      </enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.generate" class="org.kilotakt.ui.solve.GenerateHandler">
      <enabledWhen><with variable="activeEditorId"><equals value="org.kilotakt.ui.editor"/></with></enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.helpOnWord" class="org.kilotakt.ui.help.ManualHandler">
      <enabledWhen><with variable="activeEditorId"><equals value="org.kilotakt.ui.editor"/></with></enabledWhen>
    </handler>
    <handler commandId="org.kilotakt.ui.stop" class="org.kilotakt.ui.solve.StopHandler">
      <enabledWhen><reference definitionId="org.kilotakt.ui.whileSolving"/></enabledWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="F1" commandId="org.kilotakt.ui.manual" contextId="org.eclipse.ui.contexts.dialogAndWindow" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="F1" commandId="org.kilotakt.ui.helpOnWord" contextId="org.kilotakt.ui.editor.scope" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+O" commandId="org.kilotakt.ui.openPlan" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+R" commandId="org.kilotakt.ui.solve" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+F2" commandId="org.kilotakt.ui.stop" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>

  <!-- An activity that is never enabled hides what is bound to it. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="org.kilotakt.ui.hidden" name="Eclipse's own toolbars"/>
    <activityPatternBinding activityId="org.kilotakt.ui.hidden"
        pattern="org\.eclipse\.ui\.editors/.*(goto\w+Annotation|goto\w+EditPosition|actionSet\.\w*[nN]avigation).*"/>
  </extension>
  <!-- The menus have ids of their own, so that Eclipse's entries for projects and builds find no place in them. -->
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu">
      <menu id="org.kilotakt.ui.menu.file" label="File" mnemonic="F">
        <command commandId="org.kilotakt.ui.newPlan" label="New Plan…" mnemonic="N"/>
        <command commandId="org.kilotakt.ui.examples" label="Examples…" mnemonic="E"/>
        <command commandId="org.kilotakt.ui.openPlan" label="Open Plan or Result…" mnemonic="O"/>
        <command commandId="org.kilotakt.ui.openFolder" label="Open Folder…" mnemonic="F"/>
        <menu label="Recent" mnemonic="t"><dynamic id="org.kilotakt.ui.recent" class="org.kilotakt.ui.files.RecentFiles"/></menu>
        <separator name="save" visible="true"/>
        <command commandId="org.eclipse.ui.file.save" mnemonic="S"/>
        <command commandId="org.eclipse.ui.file.saveAs" label="Save As…" mnemonic="v"/>
        <command commandId="org.eclipse.ui.file.saveAll" mnemonic="A"/>
        <command commandId="org.kilotakt.ui.saveResult" label="Save Result As…" mnemonic="R"/>
        <command commandId="org.kilotakt.ui.export" label="Export…" mnemonic="p"/>
        <command commandId="org.eclipse.ui.file.close" mnemonic="C"/>
        <separator name="exit" visible="true"/>
        <command commandId="org.eclipse.ui.file.exit" mnemonic="x"/>
      </menu>
      <menu id="org.kilotakt.ui.menu.edit" label="Edit" mnemonic="E">
        <command commandId="org.eclipse.ui.edit.undo" mnemonic="U"/>
        <command commandId="org.eclipse.ui.edit.redo" mnemonic="R"/>
        <separator name="clipboard" visible="true"/>
        <command commandId="org.eclipse.ui.edit.cut" mnemonic="t"/>
        <command commandId="org.eclipse.ui.edit.copy" mnemonic="C"/>
        <command commandId="org.eclipse.ui.edit.paste" mnemonic="P"/>
        <command commandId="org.eclipse.ui.edit.selectAll" mnemonic="A"/>
        <separator name="find" visible="true"/>
        <command commandId="org.eclipse.ui.edit.findReplace" label="Find and Replace…" mnemonic="F"/>
        <command commandId="org.eclipse.ui.edit.text.goto.line" label="Go to Line…" mnemonic="L"/>
      </menu>
      <menu id="org.kilotakt.ui.menu.plan" label="Plan" mnemonic="P">
        <command commandId="org.kilotakt.ui.solve" label="Solve…" mnemonic="S" icon="icons/solve.svg"/>
        <command commandId="org.kilotakt.ui.replan" label="Plan Again…" mnemonic="A"/>
        <command commandId="org.kilotakt.ui.stop" mnemonic="t" icon="icons/stop.svg"/>
        <command commandId="org.kilotakt.ui.history" label="History…" mnemonic="H"/>
        <command commandId="org.kilotakt.ui.compare" label="Compare With…" mnemonic="C"/>
        <separator name="code" visible="true"/>
        <command commandId="org.kilotakt.ui.generate" label="Generate…" mnemonic="G"/>
      </menu>
      <menu id="org.kilotakt.ui.menu.view" label="View" mnemonic="V">
        <command commandId="org.eclipse.ui.views.showView" label="Plans" mnemonic="l"><parameter name="org.eclipse.ui.views.showView.viewId" value="org.kilotakt.ui.plans"/></command>
        <command commandId="org.eclipse.ui.views.showView" label="Outline" mnemonic="O"><parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.views.ContentOutline"/></command>
        <command commandId="org.eclipse.ui.views.showView" label="Problems" mnemonic="P"><parameter name="org.eclipse.ui.views.showView.viewId" value="org.kilotakt.ui.problems"/></command>
        <command commandId="org.eclipse.ui.views.showView" label="Progress" mnemonic="g"><parameter name="org.eclipse.ui.views.showView.viewId" value="org.eclipse.ui.views.ProgressView"/></command>
        <separator name="layout" visible="true"/>
        <command commandId="org.eclipse.ui.window.resetPerspective" label="Reset Layout…" mnemonic="R"/>
        <separator name="preferences" visible="true"/>
        <command commandId="org.kilotakt.ui.preferences" label="Preferences…" mnemonic="n"/>
      </menu>
      <menu id="org.kilotakt.ui.menu.help" label="Help" mnemonic="H">
        <command commandId="org.kilotakt.ui.manual" mnemonic="M"/>
        <command commandId="org.kilotakt.ui.helpOnWord" mnemonic="H"/>
        <command commandId="org.kilotakt.ui.showWelcome" mnemonic="W"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar">
      <toolbar id="org.kilotakt.ui.toolbar">
        <command commandId="org.eclipse.ui.file.save"/>
        <command commandId="org.kilotakt.ui.solve" icon="icons/solve.svg" mode="FORCE_TEXT"/>
        <command commandId="org.kilotakt.ui.stop" icon="icons/stop.svg" mode="FORCE_TEXT"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="popup:#PlanEditorContext">
      <command commandId="org.kilotakt.ui.helpOnWord"/>
      <separator name="solve" visible="true"/>
      <command commandId="org.kilotakt.ui.solve" label="Solve…" icon="icons/solve.svg"/>
      <command commandId="org.kilotakt.ui.generate" label="Generate…"/>
    </menuContribution>
  </extension>
</plugin>
