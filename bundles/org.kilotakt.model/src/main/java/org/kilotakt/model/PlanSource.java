package org.kilotakt.model;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Inputs;

/** A plan's text, which gives a plan for each variant and overrides, so that studies need no parser. */
public interface PlanSource {
    /** What diagnostics about an override give as their file. */
    String OVERRIDE_SOURCE = "--set";

    Path path();

    List<String> studies();

    List<String> variants();

    /** The variant that a study is sure to be solved for, if it names any. The plan without one may be incomplete. */
    Optional<String> leadingVariant(String study);

    /** Whether it has a cycle, lots or a line in place of a horizon. */
    boolean hasRoutine();

    /** All its faults if no variant or override could mend them, since its lists of names may then be incomplete. Else none. */
    List<Diagnostic> faultsOfStructure();

    Resolution resolve(Scenario scenario);

    /** Its own text and those of its imports, by their paths from its folder. */
    Map<String, String> textsByPath();

    /** The same file and data with other texts, as {@link #textsByPath} gives them. */
    PlanSource withTexts(Map<String, String> texts);

    /** Those that can be read, in their declared units. */
    Map<String, Inputs.Series> series(Scenario scenario);

    /** The cells that the plan uses of each table. */
    Map<String, List<Map<String, String>>> tables(Scenario scenario);

    /**
     * @param plan null if the diagnostics hold an error
     * @param steps null for a plan without a horizon too
     */
    record Resolution(
            @Nullable Plan plan,
            List<Diagnostic> diagnostics,
            @Nullable Steps steps) {}

    /**
     * The steps that a plan has besides that of its slots.
     *
     * @param written the plan's own, which its slots divide
     * @param finer one that may give a schedule where rounding to the slots leaves none; null if nothing is rounded
     */
    record Steps(Duration written, @Nullable Duration finer) {}
}
