package org.kilotakt.ui.editor;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Link;

/** A name that leads to its declaration when it is clicked with Ctrl held. */
record DefinitionLink(IWorkbenchPage page, Link link) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
        return new Region(link.word().offset(), link.word().length());
    }

    @Override
    public @Nullable String getTypeLabel() {
        return null;
    }

    @Override
    public String getHyperlinkText() {
        return "Go to Definition";
    }

    @Override
    public void open() {
        OpenPlans.show(page, link.target());
    }
}
