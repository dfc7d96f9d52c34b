package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.model.Diagnostic;

/** Does what an error's hint says, as a user would: its first option goes into the line that reads the file. */
final class Remedies {
    private static final Pattern OPTION =
            Pattern.compile(": ((?:zone|encoding|sheet|where|times|dates|decimal|gaps|with|without) [^;,]*)");
    private static final int MOST_STEPS = 3;

    private Remedies() {}

    static PlanFile follow(Path path, String text) {
        PlanFile plan = Kilotakt.create().open(path, text);
        for (int step = 0; step < MOST_STEPS; step++) {
            Diagnostic error = plan.check().stream()
                    .filter(Diagnostic::isError)
                    .findFirst()
                    .orElse(null);
            if (error == null) {
                return plan;
            }
            Matcher option = OPTION.matcher(Objects.toString(error.hint(), ""));
            assertThat(option.find()).as("a remedy for %s", error).isTrue();
            String added = " " + Matcher.quoteReplacement(option.group(1));
            String before = added.startsWith(" where")
                    ? "column \"[^\"]*\""
                    : added.startsWith(" sheet") ? "from \"[^\"]*\"" : "[^{\\n]*[^{\\n ]";
            plan = Kilotakt.create()
                    .open(path, Plans.textOf(plan).replaceFirst("(?m)^(?:series|table) .*?" + before, "$0" + added));
        }
        throw new AssertionError("The hints do not end: " + plan.check());
    }

    static double[] values(PlanFile plan) throws PlanException {
        PlanFile.SeriesValues series = plan.series("x");
        return IntStream.range(0, series.timeline().slots())
                .mapToDouble(series.values()::at)
                .toArray();
    }
}
