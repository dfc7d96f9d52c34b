package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;

class PromiseCommandTest {
    @Test
    void keepsItsSchedulesOnlyInANewFileThatItCanWrite(@TempDir Path place) throws IOException {
        PlanFolder folder = PlanFolder.in(place);
        folder.succeed("solve @week.plan --json @week.result.json");
        Files.writeString(
                folder.file("week.plan"), "job rush { operation on press takes 2 h }\n", StandardOpenOption.APPEND);
        String promise = "promise @week.plan rush --from @week.result.json --time-limit 60s --json ";

        Outcome belowAFile = folder.run(promise + "@spot.csv/rush.json");
        assertThat(belowAFile.exit()).isEqualTo(2);
        assertThat(belowAFile.err()).contains("cannot make the folder");
        assertThat(belowAFile.out()).isEmpty();
        assertThat(folder.run(promise + "@week.result.json").err()).contains("exists already");

        folder.succeed(promise + "@offers/rush.json");
        assertThat(Kilotakt.readResult(folder.file("offers/rush.json"))
                        .runs()
                        .get(0)
                        .remarks()
                        .promise()
                        .end())
                .contains("02:00");
    }
}
