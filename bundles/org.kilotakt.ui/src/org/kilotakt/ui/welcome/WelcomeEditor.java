package org.kilotakt.ui.welcome;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.ui.editor.files.ReadOnlyEditor;
import org.kilotakt.ui.editor.files.TransientInput;
import org.kilotakt.ui.files.OpenPlanHandler;
import org.kilotakt.ui.help.ManualBrowser;
import org.kilotakt.ui.widgets.PlainLabels;
import org.kilotakt.ui.widgets.Scrolling;

/** The first page: what Kilotakt is for, the ways to begin, and the examples. */
public final class WelcomeEditor extends ReadOnlyEditor {
    private static final String ID = "org.kilotakt.ui.welcome";
    private static final TransientInput INPUT = () -> "Welcome";

    private @Nullable Control area;

    static void open(IWorkbenchPage page) {
        INPUT.openIn(page, ID, true);
    }

    @Override
    public void createPartControl(Composite parent) {
        IWorkbenchPage page = getSite().getPage();
        ScrolledComposite scroller = Scrolling.area(parent);
        Composite content = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(36, 24).spacing(0, 8).applyTo(content);
        PlainLabels.line(content, "Kilotakt")
                .setFont(JFaceResources.getResources()
                        .create(JFaceResources.getHeaderFontDescriptor().increaseHeight(8)));
        PlainLabels.line(
                content,
                "Describe machines, orders, tariffs and energy assets in a page of text. Kilotakt finds a schedule, audits it, and shows its cost, its CO2 and the trade-off between them.");
        Composite start = section(content, "Start");
        entry(
                start,
                "New plan…",
                "A small plan that solves as it is, to make your own.",
                () -> NewPlanWizard.open(page));
        entry(
                start,
                "Open a plan or result…",
                "A .plan file, or a result that you saved or were sent.",
                () -> OpenPlanHandler.ask(page));
        entry(start, "Copy the examples…", "Into a folder of your choice.", () -> ExampleWizard.open(page));
        entry(
                start,
                "Read the manual",
                "In your browser, with no need of a network. In a plan, F1 explains the word at the cursor.",
                () -> ManualBrowser.openFrontPage(getSite().getShell()));
        Composite examples = section(content, "Examples");
        for (Examples.Example example : Examples.all()) {
            entry(
                    examples,
                    example.title(),
                    example.about(),
                    () -> Examples.open(page, example.file(), Examples.usualFolder()));
        }
        PlainLabels.line(
                section(content, "Then"),
                "Press Solve in the toolbar. In the result, turn the wheel to zoom, drag to pan, and double-click a bar to go to its place in the plan.");
        Scrolling.show(scroller, content);
        area = scroller;
    }

    @Override
    public void setFocus() {
        if (area != null) {
            area.forceFocus();
        }
    }

    private static Composite section(Composite parent, String title) {
        ((GridData) PlainLabels.heading(parent, title).getLayoutData()).verticalIndent = 14;
        Composite section = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(18, 7).applyTo(section);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(section);
        return section;
    }

    private static void entry(Composite section, String title, String about, Runnable action) {
        Link link = new Link(section, SWT.NONE);
        link.setText("<a>" + title + "</a>");
        GridDataFactory.swtDefaults().hint(240, SWT.DEFAULT).applyTo(link);
        link.addListener(SWT.Selection, event -> action.run());
        PlainLabels.line(section, about);
    }
}
