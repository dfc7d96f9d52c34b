package org.kilotakt.language.source;

import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Marks an element that stands in no text: it is a table's {@code template}, filled in from one of its rows. */
public final class RowCopy extends AdapterImpl {
    private final EObject template;
    private final TableRow row;

    public RowCopy(EObject template, TableRow row) {
        this.template = template;
        this.row = row;
    }

    public static boolean marks(EObject element) {
        return of(element) != null;
    }

    /** The element as it stands in the text. */
    public static EObject written(EObject element) {
        RowCopy copy = of(element);
        return copy == null ? element : copy.template;
    }

    static @Nullable TableRow rowOf(EObject element) {
        RowCopy copy = of(element);
        return copy == null ? null : copy.row;
    }

    @Override
    public boolean isAdapterForType(Object type) {
        return type == RowCopy.class;
    }

    private static @Nullable RowCopy of(EObject element) {
        return (RowCopy) EcoreUtil.getAdapter(element.eAdapters(), RowCopy.class);
    }
}
