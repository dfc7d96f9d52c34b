package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Violation;

/** The rules that a schedule breaks. */
final class Findings {
    private final Timeline timeline;
    private final List<Violation> violations = new ArrayList<>();

    Findings(Timeline timeline) {
        this.timeline = timeline;
    }

    static String number(double value) {
        return Numbers.significant(value, 7);
    }

    /** @param slot null for what concerns the whole horizon */
    void add(String rule, @Nullable Integer slot, String message, Location location) {
        violations.add(new Violation(rule, slot == null ? message : timeline.stamp(slot) + ": " + message, location));
    }

    List<Violation> list() {
        return List.copyOf(violations);
    }
}
