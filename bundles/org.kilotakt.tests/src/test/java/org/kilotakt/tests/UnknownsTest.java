package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.exchange.result.ReviewJson;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.report.Difference;
import org.kilotakt.report.Summary;

/** What rests on a missing price or factor is never taken for zero. */
class UnknownsTest {
    private static final String HORIZON = Plans.HORIZON.formatted(4);
    private static final String JOB = "machine m\njob a { operation on m takes 2 h power 100 kW }\n";
    private static final String PRICED = "tariff g { buy at [30, 10, 10, 30] ct/kWh }\n";
    private static final String WHOLE = "tariff g { buy at 15 ct/kWh  emits 400 g/kWh }\n";
    private static final String COST = "objective cost = minimize energy_cost\n";
    private static final String CARBON = "objective co2 = minimize emissions\n";
    private static final String CREW = """
            machine m { state off { }  state on { produces  crew 2 }  transition off -> on  transition on -> off  initial off }
            job a { operation on m takes 2 h }
            """;
    private static final String CYCLE = """
            cycle press { idle power %d kW
              item door { demand 50 pcs/h  rate 400 pcs/h  holding 1 ct/pcs/h  setup takes 1 h costs 20 EUR } }
            """;

    @TempDir
    private Path folder;

    @Test
    void aFuelWithoutItsFactorIsNoWayToSaveCarbon() {
        assertThat(errors(HORIZON + WHOLE + """
                        load hall { power 100 kW }
                        fuel gas { buy at 4 ct/kWh }
                        cogeneration chp { burns gas  mode 100 kW efficiency 40 % }
                        """ + CARBON))
                .containsExactly("4: fuel gas does not say what it 'emits', but objective co2 counts emissions");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "machine m  job a { operation on m takes 1 h uses 5 kW of gas }",
                "product heat { offtake 1 kW }  machine m { divides slots  makes heat from gas yield 90 % at 60 kW }",
                "product p { rate 1 pcs/h }  machine m { state off { }  state on { produces  uses 5 kW * speed of gas }"
                        + " transition off -> on  transition on -> off  initial off  makes p }"
            })
    void norIsOneThatAMachineBurns(String plant) {
        assertThat(errors(HORIZON + WHOLE + "fuel gas { buy at 4 ct/kWh }\n" + CARBON + plant))
                .containsExactly("3: fuel gas does not say what it 'emits', but objective co2 counts emissions");
    }

    @Test
    void aRequireNeedsTheFactorOfPurchasedPower() {
        assertThat(errors(HORIZON + PRICED + JOB + COST + "require emissions <= 1 kg"))
                .containsExactly(
                        "2: tariff g does not say what it 'emits', but the 'require' in line 6 counts emissions");
    }

    @Test
    void aCarbonPriceNeedsEveryFactor() {
        assertThat(errors(HORIZON + """
                        tariff g { buy at 15 ct/kWh  carbon price 100 EUR/t }
                        load hall { power 100 kW }
                        cogeneration chp { fuel at 4 ct/kWh  mode 100 kW efficiency 40 % }
                        """ + COST))
                .containsExactly(
                        "2: tariff g does not say what it 'emits', but the carbon price counts emissions",
                        "4: the fuel of chp does not say what it 'emits', but the carbon price counts emissions");
    }

    @Test
    void costAndCarbonNeedATariff() {
        assertThat(errors(HORIZON + JOB + COST + CARBON))
                .containsExactly(
                        "4: power is drawn and the plan has no tariff, but objective cost counts energy_cost",
                        "5: power is drawn and the plan has no tariff, but objective co2 counts emissions");
    }

    @Test
    void theTotalCostNeedsAWageForCrews() {
        assertThat(errors(HORIZON + CREW + "objective cost = minimize total_cost"))
                .containsExactly(
                        "2: a crew is needed and the plan names no 'wage', but objective cost counts labour_cost");
        assertThat(Plans.run(4, CREW + COST).account().orElseThrow().unknown())
                .containsOnlyKeys(Measure.LABOUR_COST, Measure.TOTAL_COST, Measure.PROFIT);
    }

    @Test
    void aPlanWithoutAHorizonNeedsThemToo() throws IOException {
        assertThat(errors(CYCLE.formatted(50)))
                .containsExactly("1: power is drawn and the plan has no tariff, but objective cost counts energy_cost");
        assertThat(errors(CYCLE.formatted(0))).isEmpty();
        String lots = Files.readString(Plans.example("two-stage-lots"));
        assertThat(errors(lots + "\nobjective green = minimize total_cost + emissions * 1 EUR/t"))
                .singleElement()
                .asString()
                .contains("does not say what it 'emits'");

        Result result = Plans.solve("tariff g { buy at 15 ct/kWh }\n" + CYCLE.formatted(50));
        assertThat(Summary.of(ResultJson.parse(ResultJson.text(result)))).containsPattern("emissions +unknown");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "machine m  job a { operation on m takes 2 h }",
                "fuel gas { buy at 4 ct/kWh }  load hall { power 0 kW }",
                "tariff g { buy at 1 ct/kWh  emits 0 g/kWh  carbon price 9 EUR/t }  load hall { power 1 kW }",
                "tariff g { buy at 1 ct/kWh  limit 0 kW }  load hall { power 1 kW }  renewable sun { output 1 kW }"
            })
    void whatIsNeverUsedOrSaidToBeZeroIsKnown(String plant) {
        Account account = Plans.run(4, plant + "\nobjective cost = minimize total_cost\n" + CARBON)
                .account()
                .orElseThrow();
        assertThat(account.unknown()).isEmpty();
        assertThat(account.known(Measure.EMISSIONS)).isZero();
    }

    @Test
    void aScriptGetsNullAndAProgramThePartThatIsKnown() throws IOException {
        String text = HORIZON + PRICED + COST + """
                fuel gas { buy at 4 ct/kWh  emits 200 g/kWh }
                machine m  job a { operation on m takes 2 h power 100 kW uses 50 kW of gas }
                """;
        String json =
                ResultJson.text(Plans.solve(Plans.file(text), Plans.exactly().withRemarks(true)));
        JSONObject run = new JSONObject(json).getJSONArray("runs").getJSONObject(0);
        assertThat(run.getJSONObject("measures").get("emissions")).isEqualTo(JSONObject.NULL);
        assertThat(run.getJSONObject("baseline").getJSONObject("measures").get("emissions"))
                .isEqualTo(JSONObject.NULL);
        assertThat(run.getJSONObject("unknown").getString("emissions")).contains("tariff g");
        // 200 kWh at 10 ct and 100 kWh of gas at 4 ct, which emits 20 kg.
        assertThat(run.getJSONObject("measures").getDouble("total_cost")).isEqualTo(24);
        Result back = ResultJson.parse(json);
        assertThat(back.runs().get(0).solution().assessment().measure(Measure.EMISSIONS))
                .isEqualTo(20);
        assertThat(back.runs().get(0).account().orElseThrow().known(Measure.EMISSIONS))
                .isNull();
        assertThat(ResultJson.text(back)).isEqualTo(json);
        assertThat(Summary.of(back).lines().filter(line -> line.strip().startsWith("emissions")))
                .isNotEmpty()
                .noneMatch(line -> line.contains("kg"));
        SchemaTest.assertFits(json);
    }

    @Test
    void everyOutputSaysUnknown() throws IOException, PlanException {
        PlanFile file = Plans.file(HORIZON + JOB + "objective length = minimize makespan");
        Result result = Plans.solve(file, Plans.exactly());
        Review review = Kilotakt.create().audit(file, Plans.exactly(), Plans.saved(result, folder), null);
        for (String text : List.of(Summary.of(result), Summary.of(review))) {
            assertThat(text)
                    .containsPattern("Total +unknown")
                    .containsPattern("energy_cost +unknown")
                    .containsPattern("emissions +unknown")
                    .contains("power is drawn and the plan has no tariff");
        }
        assertThat(ReviewJson.text(review)).contains("\"total_cost\":null", "\"emissions\":null");
        Exported exported = Exported.of(result, folder);
        assertThat(exported.report()).containsPattern("<td>emissions</td><td[^>]*>unknown</td>");
        assertThat(exported.workbook()).contains(">unknown<", "the plan has no tariff");

        // 200 kWh at 400 g.
        Result known = Plans.solve(HORIZON + WHOLE + JOB + COST);
        assertThat(Difference.of(
                        new Difference.Side("a", result, result.runs().get(0)),
                        new Difference.Side("b", known, known.runs().get(0))))
                .containsPattern("emissions +unknown +80 kg\n");
    }

    private static List<String> errors(String text) {
        return Plans.file(text).check().stream()
                .filter(Diagnostic::isError)
                .map(error -> error.location().line() + ": " + error.message())
                .toList();
    }
}
