package org.kilotakt.study.fronts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;

/** A comparison in a sentence or two. */
record Verdict(String subject, String baseline, List<Front.Axis> axes, boolean finished) {
    String of(Comparison.Relation relation, List<Comparison.Gain> gains, Comparison.@Nullable Triplet triplet) {
        List<String> sentences = new ArrayList<>();
        if (relation == Comparison.Relation.EQUAL) {
            sentences.add(subject + " and " + baseline + " have the same front.");
        } else {
            changes(gains)
                    .ifPresent(changes ->
                            sentences.add("Against " + baseline + ", " + subject + " " + changes + " on average."));
            gains.stream()
                    .filter(gain -> gain.gain() == null)
                    .forEach(gain -> sentences.add("A percentage has no meaning for " + gain.objective()
                            + ", whose average is zero or negative: " + Numbers.significant(gain.subject(), 6) + " for "
                            + subject + ", " + Numbers.significant(gain.baseline(), 6) + " for " + baseline + "."));
        }
        if (relation == Comparison.Relation.CROSSING) {
            sentences.add("The fronts cross, so which is better depends on the trade-off that you choose.");
        } else if (triplet != null && triplet.whole() * triplet.prudent() <= 0 && triplet.prudent() != 0) {
            sentences.add(misleading(relation) + ", by a prudent " + percent(triplet.prudent()) + ".");
        } else if (triplet != null
                && triplet.whole() * (relation == Comparison.Relation.BETTER ? 1 : -1) < 0
                && relation != Comparison.Relation.EQUAL) {
            sentences.add(misleading(relation) + ".");
        }
        if (!finished) {
            sentences.add("This is provisional, because a front is unfinished or unproven.");
        }
        return String.join(" ", sentences);
    }

    private String misleading(Comparison.Relation relation) {
        return "The averages mislead here: " + (relation == Comparison.Relation.BETTER ? subject : baseline)
                + " is at least as good at every trade-off";
    }

    private Optional<String> changes(List<Comparison.Gain> gains) {
        List<String> parts = new ArrayList<>();
        String lastVerb = "";
        for (int k = 0; k < gains.size(); k++) {
            Double gain = gains.get(k).gain();
            if (gain != null) {
                String verb = Math.abs(gain) < 1e-9
                        ? "leaves"
                        : gain > 0 != axes.get(k).maximize() ? "lowers" : "raises";
                parts.add((verb.equals(lastVerb) ? "" : verb + " ")
                        + axes.get(k).name()
                        + (verb.equals("leaves") ? " unchanged" : " by " + percent(gain)));
                lastVerb = verb;
            }
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(Wording.list(parts, parts.size()));
    }

    private static String percent(double share) {
        return (Math.abs(share) >= 1
                        ? Numbers.fixed(100 * Math.abs(share), 0)
                        : Numbers.significant(100 * Math.abs(share), 2))
                + " %";
    }
}
