package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import org.kilotakt.api.Internals;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Method;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.study.StudyRunner;
import org.kilotakt.study.optimize.Snapshot;
import org.kilotakt.study.optimize.StudyRequest;

/** Plans from text, and their solves. Those run in this process unless they say otherwise. */
final class Plans {
    /** Hourly slots from a Monday's midnight. */
    static final String HORIZON = "horizon from 2025-03-17 00:00 for %d h step 1 h zone \"UTC\"\n";

    static final String COST = "\nobjective cost = minimize total_cost\n";
    static final String PROFIT = "\nobjective gain = maximize profit\n";

    /** A test needs its plan several times, and reading it takes as long as solving it. */
    private static final LoadingCache<String, PlanFile> FILES = CacheBuilder.newBuilder()
            .maximumSize(2)
            .build(CacheLoader.from(text -> Kilotakt.create().open(Path.of("test.plan"), text)));

    private static final LoadingCache<String, Plan> PLANS =
            CacheBuilder.newBuilder().maximumSize(1).build(CacheLoader.from(text -> planOf(file(text))));

    private Plans() {}

    static Path root() {
        return Path.of(System.getProperty("kilotakt.root"));
    }

    static Path example(String name) {
        return root().resolve("examples").resolve(name + ".plan");
    }

    static List<Path> filesIn(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** Skips the test where the public data is absent. */
    static Path data(String path) {
        Path file = Path.of(System.getProperty("kilotakt.data")).resolve(path).normalize();
        assumeTrue(Files.exists(file), "needs " + file);
        return file;
    }

    /** The same text may give the same object, so the files that it names must not change between calls. */
    static PlanFile file(String text) {
        return FILES.getUnchecked(text);
    }

    static PlanFile file(Path path) {
        try {
            return Kilotakt.create().open(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static StudyRequest request(PlanFile file, SolveOptions options) {
        try {
            return Internals.task(file, options).request(Instant.now());
        } catch (PlanException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    static Plan plan(String text) {
        return PLANS.getUnchecked(text);
    }

    static Plan planOf(PlanFile file) {
        return request(file, SolveOptions.defaults()).plan();
    }

    static Result solve(PlanFile file, SolveOptions options) {
        StudyRequest request = request(file, options);
        try {
            Snapshot last = StudyRunner.run(request, snapshot -> {});
            assertThat(last.failure()).isNull();
            return request.result(last.runs(), last.ending(), null, last.insights());
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    static Result solve(String text) {
        return solve(file(text), exactly());
    }

    /** In a child process, as the command line does it. */
    static Result solveInChild(PlanFile file, SolveOptions options) throws PlanException, InterruptedException {
        Result result = Kilotakt.create().solve(file, options, progress -> {}).await();
        assertThat(result.failure()).isNull();
        return result;
    }

    /** To the last cent, on one thread, and without remarks. */
    static SolveOptions exactly() {
        return SolveOptions.defaults().withGap(0).withThreads(1).withRemarks(false);
    }

    /** A random plan that has no errors; the property skips any other. */
    static PlanFile random(long seed, boolean discrete) {
        PlanFile file = file(new RandomPlan(seed, discrete, seed % 3 != 0).text() + "study s = optimize x");
        Assume.that(file.check().stream().noneMatch(Diagnostic::isError));
        return file;
    }

    static String textOf(PlanFile file) {
        return Internals.source(file).textsByPath().values().iterator().next();
    }

    static Path saved(Result result, Path folder) throws IOException {
        Path file = Files.createTempFile(folder, "plan", ".result.json");
        ResultJson.write(result, file);
        return file;
    }

    static Result solve(String text, Method method) {
        return solve(file(text), exactly().withMethods(Set.of(method)));
    }

    static Run run(int hours, String text) {
        return run(hours, text, exactly());
    }

    static Run run(int hours, String text, SolveOptions options) {
        return solve(file(HORIZON.formatted(hours) + text), options).runs().get(0);
    }

    /** The proven optimum of the plan's first objective. */
    static double best(int hours, String text) {
        return best(run(hours, text));
    }

    static double best(Run run) {
        assertThat(run.status()).isEqualTo(Status.OPTIMAL);
        return Double.parseDouble(Numbers.significant(run.value(), 9));
    }

    /** The first letter of the product, job or state in each slot. */
    static String row(Run run, String machine) {
        return run.solution().schedule().machines().get(machine).activities().stream()
                .map(each -> Stream.of(each.product(), each.job(), each.state())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow()
                        .substring(0, 1))
                .collect(Collectors.joining());
    }
}
