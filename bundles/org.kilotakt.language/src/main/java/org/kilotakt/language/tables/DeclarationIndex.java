package org.kilotakt.language.tables;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.Spelling;

/** The declarations that rows may name or add to. */
final class DeclarationIndex {
    private final Sources sources;
    private final Diagnostics diagnostics;
    private final Map<EClass, Map<String, Declaration>> byKind = new LinkedHashMap<>();

    DeclarationIndex(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
        Stream.of(Removable.class, WindowDecl.class, MachineType.class)
                .flatMap(kind -> sources.all(kind).stream())
                .forEach(each -> named(each.eClass()).putIfAbsent(Labels.of(each), each));
    }

    /** An empty declaration of this kind, unless there is one of that name. */
    void declare(EClass kind, String name, RowCopy origin) {
        named(kind).computeIfAbsent(name, key -> {
            Declaration made = (Declaration) EcoreUtil.create(kind);
            made.eSet(made.eClass().getEStructuralFeature("name"), name);
            made.eAdapters().add(origin);
            sources.addFromRow(made);
            return made;
        });
    }

    Optional<Declaration> find(EClass kind, String name, Place place) {
        Declaration found = lookUp(kind, name);
        if (found == null) {
            String word = Labels.kindOf(kind);
            diagnostics.error(
                    DiagnosticCode.UNKNOWN_NAME,
                    place,
                    "there is no " + word + " named '" + name + "'",
                    diagnostics.hasErrors()
                            ? null
                            : Spelling.closest(
                                            name,
                                            under(kind)
                                                    .flatMap(named -> named.keySet().stream())
                                                    .toList())
                                    .map(other -> "the closest is '" + other + "'")
                                    .orElse("declare it, or leave its rows out with 'where'"));
        }
        return Optional.ofNullable(found);
    }

    boolean has(EClass kind, String name) {
        return lookUp(kind, name) != null;
    }

    @Nullable
    Declaration lookUp(EClass kind, String name) {
        for (Map.Entry<EClass, Map<String, Declaration>> each : byKind.entrySet()) {
            Declaration found =
                    kind.isSuperTypeOf(each.getKey()) ? each.getValue().get(name) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private Stream<Map<String, Declaration>> under(EClass kind) {
        return byKind.entrySet().stream()
                .filter(each -> kind.isSuperTypeOf(each.getKey()))
                .map(Map.Entry::getValue);
    }

    private Map<String, Declaration> named(EClass kind) {
        return byKind.computeIfAbsent(kind, key -> new LinkedHashMap<>());
    }
}
