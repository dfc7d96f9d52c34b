package org.kilotakt.language.tables;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.Spelling;
import org.kilotakt.series.RecordList;

/** The declarations that rows may name or add to. */
final class DeclarationIndex {
    private final Sources sources;
    private final Diagnostics diagnostics;
    private final Map<EClass, Map<String, Declaration>> byKind = new LinkedHashMap<>();

    /** ERP systems ignore the case of a name. The first spelling wins. */
    private final Map<List<Object>, Declaration> caseless = new HashMap<>();

    /** Names of digits, by the number that a spreadsheet would make of them. */
    private final Map<List<Object>, Declaration> numbered = new HashMap<>();

    private final Map<Declaration, RecordList> origins = new HashMap<>();

    /** Orders with nothing left to make, which others may still name. */
    private final Set<String> finished = new HashSet<>();

    DeclarationIndex(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
        Stream.of(Removable.class, WindowDecl.class, MachineType.class)
                .flatMap(kind -> sources.all(kind).stream())
                .forEach(this::enter);
    }

    private void enter(Declaration declaration) {
        String name = Labels.of(declaration);
        named(declaration.eClass()).putIfAbsent(name, declaration);
        caseless.putIfAbsent(List.of(declaration.eClass(), name.toUpperCase(Locale.ROOT)), declaration);
        numbered.putIfAbsent(List.of(declaration.eClass(), withoutZeros(name)), declaration);
    }

    private static String withoutZeros(String name) {
        return name.startsWith("0") && name.matches("\\d+") ? name.replaceFirst("^0+", "") : name;
    }

    /** Like {@link #declare}, but it reports a name that a spreadsheet has taken for a number. */
    void declareFrom(RecordRow row, Place place, EClass kind, String name, RowCopy origin) {
        Declaration alike = numbered.get(List.of(kind, withoutZeros(name)));
        if (has(kind, name)) {
            return;
        }
        if (name.matches("\\d[.,]\\d+E\\+\\d+") || alike != null && origins.get(alike) != row.records()) {
            diagnostics.error(
                    DiagnosticCode.TABLE_CONTENT,
                    place,
                    alike == null
                            ? "a spreadsheet has rounded this name to " + name
                            : "'" + name + "' and '" + Labels.of(alike)
                                    + "' differ only in leading zeros, which a spreadsheet drops",
                    "export the file again, with this column as text");
        }
        declare(kind, name, origin);
        origins.put(requireNonNull(lookUp(kind, name)), row.records());
    }

    void noteFinished(String job) {
        finished.add(job);
    }

    boolean isFinished(EClass kind, String name) {
        return kind == PlanPackage.eINSTANCE.getJobDecl() && finished.contains(name) && !has(kind, name);
    }

    Stream<Declaration> all(EClass kind) {
        return under(kind).flatMap(named -> named.values().stream());
    }

    /** An empty declaration of this kind, unless there is one of that name. */
    void declare(EClass kind, String name, RowCopy origin) {
        if (!has(kind, name)) {
            Declaration made = (Declaration) EcoreUtil.create(kind);
            made.eSet(made.eClass().getEStructuralFeature("name"), name);
            made.eAdapters().add(origin);
            sources.addFromRow(made);
            enter(made);
        }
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
        return byKind.keySet().stream()
                .filter(kind::isSuperTypeOf)
                .map(each -> caseless.get(List.of(each, name.toUpperCase(Locale.ROOT))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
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
