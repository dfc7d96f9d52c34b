package org.kilotakt.bench;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.kilotakt.model.Numbers;

/** A line of the benchmark's report. */
record ReportLine(double seconds, BenchmarkCase.Finding finding) {
    ReportLine print(String name) {
        System.out.printf(
                Locale.ROOT,
                "%-6s %6.1f s  %-52s %s%n",
                finding.met() ? "met" : "MISSED",
                seconds,
                name,
                finding.text());
        return this;
    }

    static double meanSeconds(List<ReportLine> lines) {
        return lines.stream().mapToDouble(ReportLine::seconds).average().orElse(0);
    }

    static OptionalDouble meanPercent(List<ReportLine> lines) {
        return lines.stream()
                .mapToDouble(line -> line.finding().percent())
                .filter(percent -> !Double.isNaN(percent))
                .average();
    }

    /** A mean is not finite if a case has no schedule. */
    static String percent(double mean) {
        return Double.isFinite(mean) ? Numbers.fixed(mean, 3) + " %" : "infinitely far";
    }

    static String summary(List<ReportLine> lines) {
        double[] times =
                lines.stream().mapToDouble(ReportLine::seconds).sorted().toArray();
        OptionalDouble percent = meanPercent(lines);
        return String.format(
                        Locale.ROOT,
                        "%d of %d met; median %.1f s, mean %.1f s, slowest %.1f s",
                        lines.stream().filter(line -> line.finding().met()).count(),
                        lines.size(),
                        times[times.length / 2],
                        meanSeconds(lines),
                        times[times.length - 1])
                + (percent.isPresent() ? "; " + percent(percent.getAsDouble()) + " off on average" : "");
    }
}
