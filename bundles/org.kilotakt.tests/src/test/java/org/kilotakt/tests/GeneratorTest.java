package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.api.Generated;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Target;
import org.kilotakt.api.UsageException;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Size;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** Generated programs against the product's own optimum. Debian's cbc reads the files; without it, those tests are skipped. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class GeneratorTest {
    /** The two large shops have programs of millions of entries. Random shops stand in for them. */
    private static final int MOST_CHOICES = 50_000;

    private static final Path CBC = Path.of("/usr/bin/cbc");
    private static final Pattern OPTIMUM = Pattern.compile("^Optimal - objective value (\\S+)");

    @Property(tries = 60, seed = "1")
    void theJavaProjectHasTheProductsOptimum(@ForAll long seed) throws Exception {
        PlanFile file = Plans.random(seed, false);
        assertAgrees(List.of(solveJava(file)), file);
    }

    @Property(tries = 150, seed = "2")
    void mpsAndLpHaveTheProductsOptimum(@ForAll long seed) throws Exception {
        PlanFile file = Plans.random(seed, false);
        double sign = Plans.planOf(file).objectives().get(0).sign();
        assertAgrees(
                List.of(
                        solveWithCbc(file, Target.LP),
                        solveWithCbc(file, Target.MPS).map(value -> sign * value)),
                file);
    }

    @Property(tries = 100, seed = "3", maxDiscardRatio = 20)
    void theProgramOfAShopFloorHasTheProductsOptimum(@ForAll long seed) throws Exception {
        PlanFile file = Plans.file(new RandomShopFloor(seed, true).text() + "study s = optimize x");
        Assume.that(file.check().stream().noneMatch(Diagnostic::isError));
        Optional<Double> found = seed % 4 == 0 ? solveJava(file) : solveWithCbc(file, Target.LP);
        assertAgrees(List.of(found), file);
    }

    @Example
    void namesAndTitlesStayText() throws Exception {
        PlanFile file = Plans.file(Plans.HORIZON.formatted(3) + """
                plan "*/ \\u000a class X {} </name> ${x}"
                tariff t { buy at [3, 1, 2] EUR/kWh }
                product "Öl \\u000d }" { demand at least 1 pcs }  product "Ol u000d" { demand at least 1 pcs  tools 1 }
                machine "1 пресс" { makes "Öl \\u000d }" at 1 pcs/h power 1 kW }  machine "End" { makes "Ol u000d" at 1 pcs/h power 2 kW }
                objective cost = minimize energy_cost + 5 EUR
                """);
        assertThat(solveJava(file)).contains(8.0);
        assertThat(solveWithCbc(file, Target.LP)).contains(8.0);
        assertThat(solveWithCbc(file, Target.MPS)).contains(8.0);
        assertThat(file.generate(Target.JAVA, SolveOptions.defaults()).texts().get("pom.xml"))
                .doesNotContain("</name>", "${x}");
    }

    /** Solving them takes too long for a test; releng/generated-code does. */
    @Example
    void eachExampleCompilesAndIsReadWithAllItsRows() throws Exception {
        for (Path example : Plans.filesIn(Plans.root().resolve("examples"), ".plan")) {
            PlanFile file = Plans.file(example);
            if (!file.hasRoutine() && Encoding.TIMETABLE.sizeOf(Plans.planOf(file)) <= MOST_CHOICES) {
                assertHasAllItsRows(file);
            }
        }
    }

    private static void assertHasAllItsRows(PlanFile file) throws Exception {
        int rows = file.sizes(SolveOptions.defaults()).stream()
                .mapToInt(Size::rows)
                .sum();
        assertThat(load(file).numConstraints()).as("%s", file.path()).isEqualTo(rows);
        for (Target target : List.of(Target.MPS, Target.LP)) {
            Path written = write(file, target).get(0);
            assertThat(cbc(written, "-presolve", "off", "-stat"))
                    .as("%s", written)
                    .doesNotContainIgnoringCase("invalid")
                    .doesNotContain("ERROR", "Bad image")
                    .contains("Problem has " + rows + " rows");
        }
    }

    @Example
    void theProjectNamesTheOrToolsOfTheBuildAndItsPlanLines() throws Exception {
        Map<String, String> texts = Plans.file(Plans.example("cement-mill"))
                .generate(Target.JAVA, SolveOptions.defaults())
                .texts();
        Matcher version = Pattern.compile("<ortools.version>(.*)<")
                .matcher(Files.readString(Plans.root().resolve("pom.xml")));
        assertThat(version.find()).isTrue();
        assertThat(texts.get("pom.xml")).contains("<version>" + version.group(1) + "<");
        assertThat(texts.get("src/main/java/planmodel/PlanModel.java"))
                .contains("private void addTransitionRules() {\n        // cement-mill.plan:26: state off");
    }

    @Example
    void aProjectOfTheUsersOwnIsNotReplaced() throws Exception {
        Path folder = folder();
        Files.writeString(folder.resolve("README.md"), "mine");
        Generated project = Plans.file(Plans.example("cement-mill")).generate(Target.JAVA, SolveOptions.defaults());
        assertThatThrownBy(() -> project.writeTo(folder)).isInstanceOf(UsageException.class);
        assertThat(folder.resolve("README.md")).hasContent("mine");
    }

    private static void assertAgrees(List<Optional<Double>> optima, PlanFile file) {
        Run run = Plans.solve(file, Plans.exactly()).runs().get(0);
        for (Optional<Double> found : optima) {
            assertThat(found.isPresent()).as(Plans.textOf(file)).isEqualTo(run.status() == Status.OPTIMAL);
            found.ifPresent(value -> assertThat(value).as(Plans.textOf(file)).isCloseTo(run.value(), within(1e-3)));
        }
    }

    private static Optional<Double> solveJava(PlanFile file) throws Exception {
        MPSolver solver = load(file);
        return solver.solve() == MPSolver.ResultStatus.OPTIMAL
                ? Optional.of(solver.objective().value())
                : Optional.empty();
    }

    private static MPSolver load(PlanFile file) throws Exception {
        List<Path> files = write(file, Target.JAVA);
        Path project = files.get(0).getParent();
        Path classes = project.resolve("src/main/resources");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                Stream.concat(
                                                Stream.of("-encoding", "UTF-8", "-proc:none", "-d", classes.toString()),
                                                files.stream()
                                                        .map(Path::toString)
                                                        .filter(name -> name.endsWith(".java")))
                                        .toArray(String[]::new)))
                .as("%s", project)
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            Object model = loader.loadClass("planmodel.PlanModel")
                    .getConstructor(String.class)
                    .newInstance("SCIP");
            return (MPSolver) model.getClass().getMethod("solver").invoke(model);
        }
    }

    private static Optional<Double> solveWithCbc(PlanFile file, Target target) throws Exception {
        Path written = write(file, target).get(0);
        Path solution = written.resolveSibling("solution.txt");
        String log = cbc(written, "-preprocess", "off", "-solve", "-solution", solution.toString());
        assertThat(solution).as(log).exists();
        return OPTIMUM.matcher(Files.readString(solution))
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .findFirst();
    }

    private static String cbc(Path file, String... commands) throws IOException {
        assumeTrue(Files.isExecutable(CBC), "needs " + CBC);
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(CBC.toString(), file.toString()), Stream.of(commands))
                                .toList())
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    private static List<Path> write(PlanFile file, Target target) throws PlanException, IOException {
        return file.generate(target, SolveOptions.defaults()).writeTo(folder());
    }

    private static Path folder() throws IOException {
        return Files.createTempDirectory(Path.of("target"), "generated").toAbsolutePath();
    }
}
