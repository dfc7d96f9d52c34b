package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Naming a baseline, as a planner types it. */
class BaselineOptionsTest {
    @TempDir
    private Path folder;

    private String plan;

    @BeforeEach
    void writePlan() throws IOException {
        plan = Files.writeString(folder.resolve("week.plan"), """
                horizon from 2025-03-17 00:00 for 3 h step 1 h zone "UTC"
                tariff t { buy at price }  product a { demand exactly 1 pcs }
                machine m { makes a at 1 pcs/h power 10 kW }
                let price = [5, 3, 1] EUR/kWh  variant fixed { set price = 4 EUR/kWh }
                objective cost = minimize total_cost
                """).toString();
    }

    @Test
    void aVariant() {
        assertThat(solve("fixed").out())
                .contains("Saving against variant fixed")
                .containsPattern("total_cost +40.00 EUR +10.00 EUR +30.00 EUR");
    }

    @Test
    void aDispatchList() throws IOException {
        Path list = Files.writeString(
                folder.resolve("ran.csv"), "machine,from,to,product\nm,2025-03-17 01:00,2025-03-17 02:00,a\n");
        assertThat(solve(list.toString()).out())
                .contains("Saving against ran.csv")
                .containsPattern("total_cost +30.00 EUR +10.00 EUR +20.00 EUR");
    }

    @Test
    void neither() {
        Outcome outcome = solve("fxed");
        assertThat(outcome.exit()).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).contains("'fxed' is neither; the variants are fixed");
    }

    private Outcome solve(String baseline) {
        return Outcome.run(
                "solve",
                plan,
                "--baseline",
                baseline,
                "--out",
                folder.resolve("out").toString());
    }
}
