package org.kilotakt.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kilotakt.model.Joined;
import org.kilotakt.model.result.Result;

/** Process plants and whole years, each beside HiGHS alone. */
record ProcessCases(Path data, Path examples) {
    private static final List<String> MONDAYS =
            List.of("2024-01-15", "2024-04-08", "2024-07-01", "2024-09-09", "2024-11-04");
    private static final double SILO_YEAR = 136_195.76;
    private static final double SITE_YEAR = 206_453.97;

    List<BenchmarkCase> paperMill() {
        return MONDAYS.stream()
                .flatMap(day -> {
                    List<String> week = List.of("--set", "start=" + day + " 00:00");
                    return Stream.of(
                            new BenchmarkCase(day + "-5s", reference("paper-mill"), week, BenchmarkCase.anySchedule())
                                    .stoppedAt(5, 1.2),
                            besideHighs(new BenchmarkCase(
                                            day + "-30s", reference("paper-mill"), week, BenchmarkCase.gapOf(2))
                                    .stoppedAt(30)));
                })
                .toList();
    }

    List<BenchmarkCase> plants() {
        String cement = new InstanceFiles(examples)
                .read("cement-mill.plan")
                .replace("2018-09-24 00:00 for 5 d", "2024-01-01 00:00 for 366 d")
                .replace(
                        "data/made-up-autumn.csv",
                        data.resolve("market/de-2024.csv")
                                .toAbsolutePath()
                                .normalize()
                                .toString());
        return Stream.of(
                        within(
                                "foundry",
                                BenchmarkCase.importing(examples.resolve("foundry.plan")),
                                BenchmarkCase.gapOf(2),
                                30),
                        within(
                                "injection-moulding",
                                BenchmarkCase.importing(examples.resolve("injection-moulding.plan")),
                                BenchmarkCase.gapOf(2),
                                30),
                        within("silo-year", reference("silo-year"), BenchmarkCase.near(SILO_YEAR, 0.5, 99), 20),
                        within("site-year", reference("site-year"), BenchmarkCase.near(SITE_YEAR, 0.1, 99), 20),
                        within("cement-year", cement, BenchmarkCase.gapOf(2), 60),
                        within("dairy", own("dairy"), BenchmarkCase.anySchedule(), 30),
                        within("hardening", own("hardening"), BenchmarkCase.anySchedule(), 30))
                .map(ProcessCases::besideHighs)
                .toList();
    }

    /** It gets the same options, and so the same time. */
    static BenchmarkCase besideHighs(BenchmarkCase ours) {
        return ours.beside((trial, runner) -> {
            CaseRunner.Trial alone = runner.solve(
                    ours.name() + "/highs",
                    ours.plan(),
                    Joined.lists(ours.options(), List.of("--methods", "mip", "--no-remarks")));
            Result result = alone.result();
            return new ReportLine(
                    alone.launch().seconds(),
                    new BenchmarkCase.Finding(
                            true,
                            "HiGHS alone: "
                                    + (result == null
                                            ? "no schedule"
                                            : BenchmarkCase.outcome(
                                                    result.runs().get(0)))));
        });
    }

    private static BenchmarkCase within(
            String name, String plan, Function<Result, BenchmarkCase.Finding> judge, int seconds) {
        return new BenchmarkCase(name, plan, List.of(), judge).stoppedAt(seconds);
    }

    private String reference(String name) {
        return BenchmarkCase.importing(data.resolveSibling("plans").resolve(name + ".plan"));
    }

    private String own(String name) {
        try (InputStream text = requireNonNull(ProcessCases.class.getResourceAsStream(name + ".plan"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8) + BenchmarkCase.spotPrices(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
