<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.kilotakt.ui.editor" name="Plan Editor" extensions="plan" default="true" icon="icons/plan.svg"
        class="org.kilotakt.ui.editor.PlanEditor" contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.kilotakt.ui.problems" name="Problems" class="org.kilotakt.ui.editor.ProblemsView"
        icon="platform:/plugin/org.eclipse.ui.ide/icons/full/eview16/problems_view.svg"/>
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
