package org.kilotakt.language.ide;

import java.nio.file.Path;
import java.util.List;

/** A text in which a | stands for the cursor. */
record Typed(Path file, String text, int cursor) {
    static final Path EXAMPLES = Path.of(System.getProperty("kilotakt.root"), "examples");
    static final String HORIZON = "horizon from 2025-03-17 00:00 for 3 h step 1 h zone \"UTC\"\n";

    static Typed of(String marked) {
        return in(Path.of("nowhere"), marked);
    }

    static Typed in(Path folder, String marked) {
        return new Typed(folder.resolve("week.plan"), marked.replace("|", ""), marked.indexOf('|'));
    }

    static List<Path> examples() {
        return OpenDocuments.plansUnder(EXAMPLES).stream()
                .filter(plan -> plan.getParent().equals(OpenDocuments.identity(EXAMPLES)))
                .toList();
    }

    PlanAnalysis analysis() {
        return new PlanAnalysis(file, text);
    }

    List<Proposal> proposals() {
        return PlanAnalysis.proposals(file, text, cursor, OpenDocuments.EMPTY);
    }

    String after(Edit edit) {
        return Edit.apply(text, List.of(edit));
    }
}
