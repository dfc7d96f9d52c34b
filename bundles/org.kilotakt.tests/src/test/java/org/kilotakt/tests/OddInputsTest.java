package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Target;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Status;
import org.kilotakt.report.NextSteps;
import org.kilotakt.report.Summary;
import org.kilotakt.solver.engine.NativeLibraries;

/** Valid plans whose names, numbers or sizes are unusual. */
class OddInputsTest {
    @TempDir
    private Path folder;

    /** The reader of LP files that users have. */
    public interface HighsReader extends Library {
        Pointer create();

        int setBoolOptionValue(Pointer highs, String option, int value);

        int setIntOptionValue(Pointer highs, String option, int value);

        int readModel(Pointer highs, String file);

        int run(Pointer highs);

        double getObjectiveValue(Pointer highs);
    }

    @Test
    void namesThatReadAlikeStayApartInListsAndWorkbook() throws Exception {
        List<String> names = List.of(
                "a b",
                "a\tb",
                "=x",
                "'=x",
                "\u00E9",
                "a\\u0009b",
                "Press_x0020_1",
                "Press 1",
                "_x005F_",
                "\uFFFF",
                "\u202Eabc",
                "abc");
        PlanFile file = Plans.file(Plans.HORIZON.formatted(2) + "tariff t { buy at [5, 3] ct/kWh }\n"
                + IntStream.range(0, names.size())
                        .mapToObj(index ->
                                "machine \"%1$s\"\njob \"%1$s\" { operation on \"%1$s\" takes 1 h power %2$d kW }\n"
                                        .formatted(names.get(index), index))
                        .collect(Collectors.joining())
                + "objective cost = minimize energy_cost");
        Result result = Plans.solve(file, Plans.exactly());
        Exported.write(result, folder, "p");

        for (String lists : List.of("p.dispatch", "p.schedule.xlsx")) {
            Review review = Kilotakt.create().audit(file, SolveOptions.defaults(), folder.resolve(lists), null);
            assertThat(review.violations()).isEmpty();
            assertThat(review.solution().schedule())
                    .isEqualTo(result.runs().get(0).solution().schedule());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"infeed", "NaNo", "e9", "eel"})
    void highsReadsTheLpFileWhateverAMachineIsCalled(String name) throws Exception {
        Path file = Plans.file(Plans.HORIZON.formatted(3) + """
                tariff u { buy at [30, 10, 20] ct/kWh }
                product p { demand at least 2 pcs }
                machine %s { state off  state on { produces power 10 kW }  transition off -> on  transition on -> off  initial off  makes p at 1 pcs/h }
                objective cost = minimize energy_cost""".formatted(name))
                .generate(Target.LP, SolveOptions.defaults())
                .writeTo(folder)
                .get(0);
        HighsReader reader = Native.load(
                NativeLibraries.highs().toString(),
                HighsReader.class,
                Map.of(Library.OPTION_FUNCTION_MAPPER, (FunctionMapper)
                        (library, method) -> "Highs_" + method.getName()));
        Pointer highs = reader.create();
        reader.setBoolOptionValue(highs, "output_flag", 0);
        reader.setIntOptionValue(highs, "threads", 1);

        assertThat(reader.readModel(highs, file.toString())).isZero();
        reader.run(highs);
        // 10 kWh at 10 ct, and 10 at 20.
        assertThat(reader.getObjectiveValue(highs)).isCloseTo(3, within(1e-9));
        assertThat(Files.readAllLines(file))
                .filteredOn(line -> !line.strip().startsWith("\\"))
                .noneMatch(line -> line.matches("(.*\\s)?[eE][eE\\d].*"));
    }

    /** Both together would pay the fee. So the product takes 10 kWh each at 12, 9 and 11 ct, and the job 7 each at 14 and 30. */
    @ParameterizedTest
    @ValueSource(strings = {"1e6", "1e9", "3e10", "7e11"})
    void hugePenaltiesLeaveASmallOptimumExact(String penalty) {
        String plan = Plans.HORIZON.formatted(8) + """
                tariff t { buy at [12, 9, 14, 30, 28, 11, 25, 17] ct/kWh  peak fee %1$s EUR above 12 kW }
                product p { rate 1 kg/h  demand at least 3 kg by 2025-03-17 06:00  backlog %1$s EUR/g/h }
                machine n
                job j { due 2025-03-17 05:00  operation on n takes 2 h power 7 kW }
                machine m { makes p power 10 kW }
                objective cost = minimize total_cost + weighted_tardiness * %1$s EUR/h""".formatted(penalty);
        for (int threads : List.of(1, 2)) {
            assertThat(Plans.solve(
                                    Plans.file(plan),
                                    Plans.exactly().withThreads(threads).withTimeLimit(Duration.ofSeconds(20)))
                            .runs()
                            .get(0)
                            .value())
                    .isCloseTo(6.28, within(1e-6));
        }
    }

    @Test
    void infeasibleWithoutTimeForTheReasonSaysSoInItsFileToo() throws IOException {
        PlanFile file = Plans.file(Plans.HORIZON.formatted(2) + """
                tariff t { buy at 1 ct/kWh  limit 5 kW }
                load hall { power 10 kW }
                objective cost = minimize energy_cost""");
        Result hurried = Plans.solve(file, Plans.exactly().withRemarks(true).withWorkLimit(0.01));

        assertThat(hurried.runs().get(0).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(Summary.of(ResultJson.read(Plans.saved(hurried, folder))))
                .contains("Time ran out before the reason was found", "longer time limit");
        assertThat(NextSteps.after(Plans.solve(file, Plans.exactly().withRemarks(true))))
                .isEmpty();
    }

    @Test
    void eachPairOfAFullMatrixHasItsOwnRow() throws IOException {
        int size = 500;
        Changeover changeover = Plans.request(matrix(size, ""), SolveOptions.defaults())
                .plan()
                .machines()
                .get(0)
                .changeover();

        assertThat(changeover.pairs()).hasSize(size * (size - 1)).allMatch(pair -> {
            int from = Integer.parseInt(pair.from().substring(1));
            int to = Integer.parseInt(pair.to().substring(1));
            return pair.slots() == 1 + (from + 2 * to) % 3 && pair.cost() == (7 * from + to) % 50;
        });
    }

    @Test
    void aRowOfAMatrixMayBeRepeatedButNotContradicted() throws IOException {
        assertThat(matrix(20, "P0,P1,3,1\nP19,P18,2,1\n").check()).isEmpty();
        assertThat(matrix(20, "P19,P18,1,1\n").check())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .contains("row 382", "row 381", "from P19 to P18");
        assertThat(matrix(20, "P19,Q,1,1\n").check())
                .as("a product that the plan does not have")
                .isEmpty();
    }

    private PlanFile matrix(int size, String moreRows) throws IOException {
        StringBuilder rows = new StringBuilder("From,To,Hours,Cost\n");
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                rows.append(
                        from == to
                                ? ""
                                : "P" + from + ",P" + to + "," + (1 + (from + 2 * to) % 3) + "," + (7 * from + to) % 50
                                        + "\n");
            }
        }
        Files.writeString(folder.resolve("matrix.csv"), rows + moreRows);
        Files.writeString(
                folder.resolve("articles.csv"),
                IntStream.range(0, size)
                        .mapToObj(each -> "P" + each + "\n")
                        .collect(Collectors.joining("", "Article\n", "")));
        return Kilotakt.create().open(folder.resolve("m.plan"), Plans.HORIZON.formatted(24) + """
                machine m
                table articles from "articles.csv" { product <Article> { rate 10 pcs/h }  machine m { makes <Article> } }
                table matrix from "matrix.csv" { machine m { changeover from <From> to <To> takes <Hours> h costs <Cost> EUR } }
                objective cost = minimize setup_cost""");
    }
}
