package org.kilotakt.language.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.checks.NameRules;
import org.kilotakt.language.plan.CampaignDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.ResourceDecl;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;

/** Finds a name in all plans that share it, and renames it there. */
final class NameUsages {
    private final OpenDocuments documents;
    private final Location declaration;
    private final Map<Path, PlanDocument> plans = new LinkedHashMap<>();

    /** @param documents holds the text of {@code file} */
    NameUsages(Path file, Location declaration, OpenDocuments documents) {
        this.documents = documents;
        this.declaration = declaration;
        Stream.of(file, OpenDocuments.fileOf(declaration))
                .flatMap(each -> documents.possibleUsersOf(each).stream())
                .distinct()
                .forEach(plan -> plans.put(plan, read(plan, documents)));
    }

    /** The declaration first, then the uses in its file, then the others. */
    List<NameUsage> all() {
        return plans.values().stream()
                .flatMap(plan -> NameOccurrence.in(plan.sources()).stream())
                .filter(occurrence -> occurrence.declaration().equals(Optional.of(declaration)))
                .map(occurrence -> new NameUsage(
                        occurrence.location(),
                        Lines.around(
                                occurrence.place().source().text(),
                                occurrence.place().offset()),
                        occurrence.location().equals(declaration)))
                .distinct()
                .sorted(Comparator.comparing((NameUsage usage) -> !usage.declares())
                        .thenComparing(usage -> !usage.location().file().equals(declaration.file()))
                        .thenComparing(usage -> usage.location().file())
                        .thenComparingInt(usage -> usage.location().offset()))
                .toList();
    }

    Renaming renamedTo(String wanted) {
        boolean quotable = plans.values().stream()
                .flatMap(plan -> plan.sources().all(Removable.class).stream())
                .filter(each -> each instanceof Goods
                        || each instanceof ResourceDecl
                        || each instanceof Workplace
                        || each instanceof CampaignDecl
                        || each instanceof JobDecl)
                .anyMatch(each -> new NameOccurrence(Place.nameOf(each), each)
                        .declaration()
                        .equals(Optional.of(declaration)));
        String name = quotable && wanted.matches("[^\"\\v]*[^\"\\s][^\"\\v]*") ? Labels.written(wanted) : wanted;
        List<Token> words = Token.split(name);
        if (words.size() != 1
                || !words.get(0).is(name)
                || !(words.get(0).isName() || quotable && words.get(0).isA("STRING"))) {
            return new Renaming.Refused(
                    quotable
                            ? "A name is one line without quotes in it."
                            : "A name is one word of letters, digits and _, other than if, then and else.");
        }
        if (all().stream().noneMatch(NameUsage::declares)) {
            return new Renaming.Refused("This name comes from a table. Change it there.");
        }
        Map<Path, List<Edit>> edits = new LinkedHashMap<>();
        for (NameUsage usage : all()) {
            edits.computeIfAbsent(OpenDocuments.fileOf(usage.location()), file -> new ArrayList<>())
                    .add(new Edit(usage.location().offset(), usage.location().length(), name));
        }
        OpenDocuments after = documents;
        for (Map.Entry<Path, List<Edit>> file : edits.entrySet()) {
            after = after.with(
                    file.getKey(), Edit.apply(documents.textOf(file.getKey()).orElseThrow(), file.getValue()));
        }
        for (Map.Entry<Path, PlanDocument> plan : plans.entrySet()) {
            boolean touched = plan.getValue().sources().documents().stream()
                    .anyMatch(each -> edits.containsKey(
                            OpenDocuments.fileOf(Place.of(each).location())));
            Optional<String> harm =
                    touched ? harm(plan.getValue(), read(plan.getKey(), after), name) : Optional.empty();
            if (harm.isPresent()) {
                return new Renaming.Refused(harm.get());
            }
        }
        return new Renaming.Edits(edits);
    }

    private static Optional<String> harm(PlanDocument before, PlanDocument after, String name) {
        if (!before.syntaxErrors().isEmpty()) {
            Location at = before.syntaxErrors().get(0).location();
            return Optional.of("The syntax error in " + OpenDocuments.fileOf(at).getFileName() + ", line " + at.line()
                    + ", may hide a use of the name. Mend it first.");
        }
        if (before.isWellFormed() && !after.isWellFormed() && before.readsTables() && nameFaults(after) == 0) {
            return Optional.of("A table's rows use the name, so they would have to change too.");
        }
        boolean same = bindings(before).equals(bindings(after)) && nameFaults(after) <= nameFaults(before);
        return same
                ? Optional.empty()
                : Optional.of("'" + name + "' is taken, or would change what a name means, in "
                        + OpenDocuments.fileOf(before.sources().start().location())
                                .getFileName() + ".");
    }

    /** For each name, the number of the first occurrence of the same thing; −1 if it is unknown or predefined. */
    private static List<Integer> bindings(PlanDocument plan) {
        Map<Location, Integer> numbers = new HashMap<>();
        return NameOccurrence.in(plan.sources()).stream()
                .map(occurrence -> occurrence
                        .declaration()
                        .map(at -> numbers.computeIfAbsent(at, key -> numbers.size()))
                        .orElse(-1))
                .toList();
    }

    private static int nameFaults(PlanDocument plan) {
        Diagnostics faults = new Diagnostics();
        new NameRules(plan.sources(), faults).check();
        return (int) faults.list().stream().filter(Diagnostic::isError).count();
    }

    private static PlanDocument read(Path plan, OpenDocuments documents) {
        return new PlanDocument(plan, documents.textOf(plan).orElse(""), documents.unsaved());
    }
}
