package org.kilotakt.report.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.Outlook;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Trace;

/** The charts of a cycle, of lots, of a line, or of the cases of uncertain output, one below the other. */
public final class ModelCharts {
    private static final int HEIGHT_ON_PAPER = 290;

    private final Kind kind;
    private final Function<Theme, List<Plot>> plots;

    public enum Kind {
        CYCLE("Cycle", "Power and stock over one cycle, and the cost of other lengths"),
        LOTS("Lots", "Power and stock of both stages from one lot to the next"),
        LINE("Line", "The stages' rates and the buffers between them over time"),
        CASES("Cases", "The fan of the cases of uncertain output");

        public final String heading;
        public final String description;

        Kind(String heading, String description) {
            this.heading = heading;
            this.description = description;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private ModelCharts(Kind kind, Function<Theme, List<Plot>> plots) {
        this.kind = kind;
        this.plots = plots;
    }

    /** A run that knew its output is shown with the cases of the whole result. */
    public static Optional<ModelCharts> of(Run run, Backdrop ofResult) {
        Optional<Answer> answer = Optional.ofNullable(run.answer());
        return answer.map(Answer::repetition)
                .map(repetition -> new ModelCharts(
                        repetition.round().shipments() > 0 ? Kind.LOTS : Kind.CYCLE,
                        theme -> ofRound(repetition, theme)))
                .or(() -> answer.map(Answer::experiment)
                        .map(experiment -> new ModelCharts(Kind.LINE, theme -> ofLine(experiment))))
                .or(() -> Stream.concat(Stream.ofNullable(run.solution()).map(Solution::backdrop), Stream.of(ofResult))
                        .flatMap(site -> Stream.ofNullable(site.outlook())
                                .filter(outlook -> !outlook.fans().isEmpty())
                                .map(outlook -> new ModelCharts(
                                        Kind.CASES,
                                        theme -> outlook.fans().stream()
                                                .map(fan -> ofFan(fan, outlook, site.timeline(), theme))
                                                .toList())))
                        .findFirst());
    }

    public Kind kind() {
        return kind;
    }

    public Picture picture(int width, int height, double scale, Theme theme) {
        List<Plot> all = plots.apply(theme);
        return new Picture(
                all.stream()
                        .map(plot -> new Picture.Band(plot.chart(theme), Math.max(1, height / all.size())))
                        .toList(),
                width,
                scale);
    }

    List<Picture.Band> whole() {
        return plots.apply(Theme.LIGHT).stream()
                .map(plot -> new Picture.Band(plot.chart(Theme.LIGHT), HEIGHT_ON_PAPER))
                .toList();
    }

    private static List<Plot> ofRound(Repetition repetition, Theme theme) {
        List<Plot> plots = new ArrayList<>(
                List.of(Plot.of("Power", "time", repetition.power()), Plot.of("Stock", "time", repetition.stocks())));
        Repetition.Policy chosen = repetition.policies().get(0);
        List<Trace> near = repetition.curves().stream()
                .filter(curve -> curve.x().slots() > 1)
                .toList();
        if (!near.isEmpty()) {
            Plot lines = Plot.of("Objective against the length of the cycle", "length", near);
            List<Plot.Curve> curves = new ArrayList<>(lines.curves());
            for (Repetition.Policy policy : repetition.policies()) {
                if (policy == chosen
                        || near.stream().noneMatch(curve -> curve.name().equals(policy.name()))) {
                    Trace mark = new Trace(
                            policy == chosen ? "chosen" : policy.name(),
                            near.get(0).unit(),
                            Profile.of(policy.round().hours()),
                            Profile.of(policy.value()));
                    curves.add(new Plot.Curve(
                            mark, Plot.Style.MARK, policy == chosen ? theme.ink : Palette.work(curves.size())));
                }
            }
            double reach = curves.stream()
                    .mapToDouble(curve -> curve.trace().x().max())
                    .max()
                    .orElseThrow();
            plots.add(new Plot(lines.title(), lines.across(), lines.acrossUnit(), 1.02 * reach, curves));
        }
        return plots;
    }

    private static List<Plot> ofLine(Experiment experiment) {
        String sampled = experiment.samples() > 1 ? ", with each sampled value at the middle of its range" : "";
        Plot buffers = Plot.of("Buffers" + sampled, "time", experiment.buffers());
        // A buffer has the colour of the stage that it feeds.
        List<Plot.Curve> fed = IntStream.range(0, experiment.buffers().size())
                .mapToObj(index ->
                        new Plot.Curve(experiment.buffers().get(index), Plot.Style.LINE, Palette.work(index + 1)))
                .toList();
        return List.of(
                Plot.of("Rates" + sampled, "time", experiment.rates()),
                new Plot(buffers.title(), buffers.across(), buffers.acrossUnit(), buffers.reach(), fed));
    }

    private static Plot ofFan(Outlook.Fan fan, Outlook outlook, Timeline timeline, Theme theme) {
        BiFunction<String, Profile, Trace> trace = (name, output) -> new Trace(
                name, "kW", Profile.from(output.slots(), slot -> (slot + 0.5) * timeline.slotHours()), output);
        double likeliest = Collections.max(outlook.probabilities());
        List<Plot.Curve> curves = new ArrayList<>();
        for (int index = 0; index < fan.cases().size(); index++) {
            double chance = outlook.probabilities().get(index);
            curves.add(new Plot.Curve(
                    trace.apply(
                            "case " + (index + 1) + ", " + Numbers.significant(100 * chance, 3) + " %",
                            fan.cases().get(index)),
                    Plot.Style.FAINT,
                    theme.line,
                    (float) (0.5 + 3 * chance / likeliest)));
        }
        Optional.ofNullable(fan.forecast())
                .ifPresent(output ->
                        curves.add(new Plot.Curve(trace.apply("forecast", output), Plot.Style.DASHED, theme.ink)));
        Optional.ofNullable(fan.actual())
                .ifPresent(output ->
                        curves.add(new Plot.Curve(trace.apply("actual", output), Plot.Style.LINE, theme.price, 2.5f)));
        return new Plot(
                fan.renewable() + ": " + fan.cases().size() + " cases, the likelier the thicker",
                "time from " + timeline.clock(0),
                "h",
                timeline.slots() * timeline.slotHours(),
                curves);
    }
}
