package org.kilotakt.language.syntax;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;

/** Marks an element that stands in no text: it is a table's {@code template}, filled in from one of its rows. */
public final class RowCopy extends AdapterImpl {
    /** An element in a table's text. It keeps its places, which all its copies ask for. */
    public static final class Original {
        private record Part(EStructuralFeature feature, int index) {}

        private final EObject element;
        private final Place whole;
        private final Map<Part, Place> parts = new ConcurrentHashMap<>();

        public Original(EObject element) {
            this.element = element;
            whole = Place.of(element);
        }

        Place place(@Nullable EStructuralFeature feature, int index) {
            return feature == null
                    ? whole
                    : parts.computeIfAbsent(new Part(feature, index), key -> Place.of(element, feature, index));
        }
    }

    private final Original template;
    private final @Nullable TableRow row;

    /** @param row null for what a table declares although it has no rows */
    public RowCopy(Original template, @Nullable TableRow row) {
        this.template = template;
        this.row = row;
    }

    public static boolean marks(EObject element) {
        return of(element) != null;
    }

    /** The element as it stands in the text. */
    public static EObject written(EObject element) {
        RowCopy copy = of(element);
        return copy == null ? element : copy.template.element;
    }

    /** The row of a data file that has made this element; empty for one that a text declares. */
    public static Optional<Location> originOf(EObject element) {
        return Optional.ofNullable(of(element)).map(RowCopy::row).map(TableRow::origin);
    }

    Original template() {
        return template;
    }

    @Nullable
    TableRow row() {
        return row;
    }

    @Override
    public boolean isAdapterForType(Object type) {
        return type == RowCopy.class;
    }

    static @Nullable RowCopy of(EObject element) {
        return (RowCopy) EcoreUtil.getAdapter(element.eAdapters(), RowCopy.class);
    }
}
