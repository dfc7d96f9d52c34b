package org.kilotakt.study.solve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.exchange.result.FrontFiles;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.study.fronts.FrontComparison;
import org.kilotakt.study.request.InvalidRequestException;

/** Compares fronts that are stored in files. */
public final class SavedFronts {
    private SavedFronts() {}

    public static Comparison compare(Path subjectFile, Path baselineFile, List<Double> weights) throws IOException {
        Front subject = FrontFiles.read(subjectFile);
        Front baseline = FrontFiles.read(baselineFile);
        List<Front.Axis> axes =
                FrontFiles.isNamed(subject) || !FrontFiles.isNamed(baseline) ? subject.axes() : baseline.axes();
        List<Integer> order = IntStream.range(0, baseline.axes().size()).boxed().toList();
        if (FrontFiles.isNamed(subject) && FrontFiles.isNamed(baseline)) {
            order = axes.stream()
                    .map(axis -> IntStream.range(0, baseline.axes().size())
                            .filter(k -> matches(axis, baseline.axes().get(k)))
                            .findFirst()
                            .orElse(-1))
                    .toList();
        }
        if (subject.axes().size() != baseline.axes().size()
                || order.contains(-1)
                || Set.copyOf(order).size() < order.size()) {
            throw new IOException("the fronts have different objectives: " + describe(subject) + " in " + subjectFile
                    + ", but " + describe(baseline) + " in " + baselineFile);
        }
        if (!weights.isEmpty()
                && (weights.size() != axes.size()
                        || !weights.stream().allMatch(weight -> weight >= 0 && weight < 1e15)
                        || weights.stream().allMatch(weight -> weight == 0))) {
            throw new InvalidRequestException("give " + axes.size()
                    + " weights that are not negative and not all zero, one for each of " + describe(subject));
        }
        boolean sameName = name(subjectFile, subject).equals(name(baselineFile, baseline));
        return new FrontComparison(
                        sameName ? subjectFile.toString() : name(subjectFile, subject),
                        on(axes, IntStream.range(0, axes.size()).boxed().toList(), subject),
                        sameName ? baselineFile.toString() : name(baselineFile, baseline),
                        on(axes, order, baseline),
                        weights.isEmpty() ? Collections.nCopies(axes.size(), 1.0) : weights)
                .comparison(null);
    }

    /** A table may list dominated points and the same point twice; neither belongs to a front. */
    private static Front on(List<Front.Axis> axes, List<Integer> order, Front front) {
        List<List<Double>> points = front.points().stream()
                .map(point -> order.stream().map(point.values()::get).toList())
                .distinct()
                .toList();
        BiPredicate<List<Double>, List<Double>> dominates = (a, b) -> a != b
                && IntStream.range(0, axes.size())
                        .allMatch(k -> axes.get(k).maximize() ? a.get(k) >= b.get(k) : a.get(k) <= b.get(k));
        return new Front(
                front.variant(),
                axes,
                points.stream()
                        .filter(b -> points.stream().noneMatch(a -> dominates.test(a, b)))
                        .map(values -> new Front.Point("", values))
                        .toList(),
                front.complete(),
                front.finished());
    }

    private static boolean matches(Front.Axis a, Front.Axis b) {
        return a.name().equalsIgnoreCase(b.name())
                && a.maximize() == b.maximize()
                && (a.unit().equals(b.unit()) || a.unit().isEmpty() || b.unit().isEmpty());
    }

    private static String describe(Front front) {
        return front.axes().stream()
                .map(axis -> axis.name() + (axis.unit().isEmpty() ? "" : " (" + axis.unit() + ")"))
                .collect(Collectors.joining(", "));
    }

    private static String name(Path file, Front front) {
        return Objects.requireNonNullElse(
                front.variant(), file.getFileName().toString().replaceFirst("(\\.result)?\\.\\w+$", ""));
    }
}
