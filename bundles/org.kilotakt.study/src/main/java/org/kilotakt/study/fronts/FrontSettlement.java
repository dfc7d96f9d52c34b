package org.kilotakt.study.fronts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.SettledFronts;

/** Forms fronts from the settled values of planned points, and rates them against each other. */
public final class FrontSettlement {
    private static final int FORESIGHT = 2;

    private FrontSettlement() {}

    /** @param planned with the cases, their mean and foresight, as far as they are begun; each schedule has its settlement */
    public static Insights of(List<FrontPoints.Found> planned) {
        List<Front> settled = new ArrayList<>();
        for (FrontPoints.Found found : planned) {
            Stream<Front.Point> others = settled.size() == FORESIGHT
                    ? settled.stream().flatMap(front -> front.points().stream())
                    : Stream.empty();
            settled.add(undominated(
                    found.front(), Stream.concat(keepingTheRules(found), others).toList()));
        }
        List<Comparison> againstForesight = settled.size() <= FORESIGHT
                ? List.of()
                : settled.subList(0, FORESIGHT).stream()
                        .flatMap(front -> compare(front, settled.get(FORESIGHT)).stream())
                        .toList();
        return new Insights(
                null,
                planned.stream().map(FrontPoints.Found::front).toList(),
                settled.size() < 2
                        ? null
                        : compare(settled.get(0), settled.get(1)).orElse(null),
                List.of(),
                null,
                new SettledFronts(settled, againstForesight));
    }

    private static Stream<Front.Point> keepingTheRules(FrontPoints.Found found) {
        return found.runs().stream()
                .flatMap(run -> Stream.ofNullable(run.remarks().settlement())
                        .filter(settlement -> settlement.violations().isEmpty())
                        .map(settlement -> new Front.Point(
                                run.name(),
                                found.front().axes().stream()
                                        .map(axis -> requireNonNull(
                                                settlement.objectives().get(axis.name())))
                                        .toList())));
    }

    /** Of equal points, the first stays. */
    private static Front undominated(Front planned, List<Front.Point> points) {
        List<Front.Point> kept = new ArrayList<>();
        for (Front.Point point : points) {
            if (kept.stream().noneMatch(other -> isAsGood(planned.axes(), other, point))) {
                kept.removeIf(other -> isAsGood(planned.axes(), point, other));
                kept.add(point);
            }
        }
        kept.sort(Comparator.comparingDouble(
                point -> planned.axes().get(0).signed(point.values().get(0))));
        return planned.with(Front::points, List.copyOf(kept));
    }

    private static boolean isAsGood(List<Front.Axis> axes, Front.Point one, Front.Point other) {
        return IntStream.range(0, axes.size())
                .allMatch(k ->
                        axes.get(k).isAsGood(one.values().get(k), other.values().get(k)));
    }

    private static Optional<Comparison> compare(Front subject, Front baseline) {
        return subject.points().isEmpty() || baseline.points().isEmpty()
                ? Optional.empty()
                : Optional.of(new FrontComparison(
                                requireNonNull(subject.variant()),
                                subject,
                                requireNonNull(baseline.variant()),
                                baseline,
                                Collections.nCopies(subject.axes().size(), 1.0))
                        .comparison(null));
    }
}
