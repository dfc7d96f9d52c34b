package org.kilotakt.language.tables;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Labels;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.source.RowCopy;
import org.kilotakt.language.source.Sources;
import org.kilotakt.language.source.Spelling;
import org.kilotakt.language.source.TableRow;

/** The declarations that rows may name or add to. */
final class Catalogue {
    private final Sources sources;
    private final Diagnostics diagnostics;
    private final Map<EClass, Map<String, Removable>> byKind = new HashMap<>();

    Catalogue(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
        sources.all(Removable.class).forEach(each -> named(each.eClass()).putIfAbsent(Labels.of(each), each));
    }

    /** An empty declaration of the template's kind, unless there is one of that name. */
    void declare(Removable template, String name, TableRow row) {
        named(template.eClass()).computeIfAbsent(name, key -> {
            Removable made = (Removable) EcoreUtil.create(template.eClass());
            made.eSet(made.eClass().getEStructuralFeature("name"), name);
            made.eAdapters().add(new RowCopy(template, row));
            sources.addFromRow(made);
            return made;
        });
    }

    Optional<Removable> find(EClass kind, String name, Place place) {
        Removable found = named(kind).get(name);
        if (found == null) {
            String word = kind.getName().replace("Decl", "").toLowerCase(Locale.ROOT);
            diagnostics.error(
                    Code.UNKNOWN_NAME,
                    place,
                    "there is no " + word + " named '" + name + "'",
                    diagnostics.hasErrors()
                            ? null
                            : Spelling.closest(name, named(kind).keySet())
                                    .map(other -> "the closest is '" + other + "'")
                                    .orElse("declare it, or leave its rows out with 'where'"));
        }
        return Optional.ofNullable(found);
    }

    boolean has(EClass kind, String name) {
        return named(kind).containsKey(name);
    }

    private Map<String, Removable> named(EClass kind) {
        return byKind.computeIfAbsent(kind, key -> new LinkedHashMap<>());
    }
}
