package org.kilotakt.language.scoping;

import org.eclipse.emf.ecore.util.EcoreUtil;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.SpanClause;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.Sources;

/** What stands after 'during': the name of a window, or a span that is written out. */
public final class Windows {
    private Windows() {}

    /** The declared window if it only names one. A window may be named like a weekday or a month, and then hides it. */
    public static WindowDecl meant(WindowDecl during) {
        SpanClause span = during.getName() == null ? during.getSpans().get(0) : null;
        if (span == null || span.getOverlap() != null) {
            return during;
        } else if (span.getWindow() != null) {
            return span.getWindow();
        } else if (span.getDays() == null && span.getMonths() == null) {
            return during;
        }
        return Sources.of((Document) EcoreUtil.getRootContainer(during))
                .find(WindowDecl.class, Place.of(span).text())
                .orElse(during);
    }

    public static String nameOf(WindowDecl window) {
        WindowDecl meant = meant(window);
        return meant.getName() != null
                ? meant.getName()
                : Place.of(meant).filledText().replaceAll("\\s+", " ");
    }
}
