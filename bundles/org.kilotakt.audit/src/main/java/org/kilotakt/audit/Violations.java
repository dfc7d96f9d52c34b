package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Violation;

/** The rules that a schedule breaks. */
final class Violations {
    private final Timeline timeline;
    private final List<Finding> found = new ArrayList<>();

    private record Finding(String rule, @Nullable Integer slot, String message, Location location) {}

    Violations(Timeline timeline) {
        this.timeline = timeline;
    }

    static String number(double value) {
        return Numbers.significant(value, 7);
    }

    /** @param slot null for what concerns the whole horizon */
    void add(String rule, @Nullable Integer slot, String message, Location location) {
        found.add(new Finding(rule, slot, message, location));
    }

    /** For a fault that each of several operations would report. */
    void addOnce(String rule, int slot, String message, Location location) {
        if (!found.contains(new Finding(rule, slot, message, location))) {
            add(rule, slot, message, location);
        }
    }

    List<Violation> before(int slot) {
        return found.stream()
                .filter(finding -> finding.slot() != null && finding.slot() < slot)
                .map(this::violation)
                .toList();
    }

    /** Runs a check once, for the first of these slots. What it finds there holds in each of the others too. */
    void alikeIn(Span slots, Runnable check) {
        int before = found.size();
        check.run();
        int after = found.size();
        for (int slot = slots.from() + 1; after > before && slot < slots.to(); slot++) {
            for (int index = before; index < after; index++) {
                Finding first = found.get(index);
                add(first.rule(), slot, first.message(), first.location());
            }
        }
    }

    List<Violation> list() {
        return found.stream().map(this::violation).toList();
    }

    private Violation violation(Finding finding) {
        Integer slot = finding.slot();
        return new Violation(
                finding.rule(),
                slot == null ? finding.message() : timeline.stamp(slot) + ": " + finding.message(),
                finding.location());
    }

    static String slots(int count) {
        return count + (count == 1 ? " slot" : " slots");
    }
}
