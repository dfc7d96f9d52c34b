package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;

/** No command costs the user an input, a file of their own or a result. */
class OverwritingTest {
    private static final String SOLVE = "solve @week.plan --no-remarks --out @out";
    private static final String EXPORT = "export @out/week.result.json --out @out";

    private PlanFolder place;

    @BeforeEach
    void solveOnce(@TempDir Path folder) throws IOException {
        place = PlanFolder.in(folder);
        place.succeed(SOLVE);
    }

    @Test
    void noInputIsWrittenOverUnderAnyNameOrFlag() throws IOException {
        Files.createSymbolicLink(place.file("link.json"), place.file("week.plan"));
        for (String line : List.of(
                "solve @week.plan --json @week.plan",
                "solve @week.plan --json @link.json --replace",
                "solve @week.plan --json @out/../spot.csv --replace",
                "solve @week.plan --from @out/week.result.json --json @out/week.result.json",
                "solve @week.plan --from @out/week.dispatch --out @out --replace",
                "solve @week.plan --baseline @out/week.schedule.xlsx --out @out",
                "audit @week.plan @out/week.result.json --json @out/week.result.json --replace",
                "audit @week.plan @out/week.dispatch --json @out/week.dispatch/press.csv --replace")) {
            assertRefused(line, "it is an input of this run");
        }
    }

    @Test
    void aListOfTheUsersOwnStaysAndIsNamed() throws IOException {
        Path mine = Files.copy(place.file("out/week.dispatch/press.csv"), place.file("out/week.dispatch/mine.csv"));
        Files.writeString(mine, "\r\n", StandardOpenOption.APPEND);
        Path twin = Files.copy(place.file("out/week.dispatch/press.csv"), place.file("out/week.dispatch/twin.csv"));

        assertThat(place.succeed(EXPORT).err()).contains("mine.csv stays as it is", "twin.csv stays as it is");
        assertThat(List.of(mine, twin)).allMatch(Files::exists);
    }

    @Test
    void aListOfAMachineThatHasGoneIsRemoved() throws IOException {
        Files.writeString(place.file("week.plan"), PlanFolder.PLAN.replace("press", "stamp"));
        place.succeed(SOLVE);
        assertThat(place.file("out/week.dispatch").toFile().list()).containsExactly("stamp.csv");
    }

    @Test
    void anEditedExportIsKeptUntilTheUserSaysSoAndThenAsACopy() throws IOException {
        for (String name : List.of("out/week.dispatch/press.csv", "out/week.schedule.xlsx")) {
            Files.writeString(place.file(name), "my work", StandardOpenOption.APPEND);
            assertRefused(EXPORT, name + " was changed or not written by Kilotakt");
            assertRefused(SOLVE + " --variant big", "add --replace");
            byte[] edited = Files.readAllBytes(place.file(name));

            String kept = place.succeed(EXPORT + " --replace").err().replaceFirst("(?s).* kept in (.*)\\.\\R", "$1");

            assertThat(Path.of(kept, name.substring("out/".length()))).hasBinaryContent(edited);
            assertThat(Files.readAllBytes(place.file(name))).isNotEqualTo(edited);
        }
    }

    @Test
    void anExportWithoutItsChecksumsIsKeptAsACopyWithoutAQuestion() throws IOException {
        Files.delete(place.file("out/.week.export.sha256"));
        String list = Files.readString(place.file("out/week.dispatch/press.csv"));

        place.succeed(SOLVE + " --variant big");

        assertThat(Files.readString(place.file("out/week.export.kept-1/week.dispatch/press.csv")))
                .isEqualTo(list);
    }

    @Test
    void generatingReplacesOnlyWhatItWrote() throws IOException {
        Files.writeString(place.file("week.lp"), "Minimize my own");
        assertRefused("generate @week.plan --to lp --out @.", "week.lp was changed or not written by Kilotakt");

        place.succeed("generate @week.plan --to java --out @java");
        place.succeed("generate @week.plan --to java --out @java --variant big");
        Files.writeString(place.file("java/pom.xml"), "<!-- mine -->", StandardOpenOption.APPEND);
        assertRefused("generate @week.plan --to java --out @java", "pom.xml was changed");
    }

    @Test
    void findingsReplaceFindingsAndNothingElse() throws IOException {
        String audit = "audit @week.plan @out/week.dispatch --json ";
        place.succeed(audit + "@found.json");
        assertThat(place.succeed(audit + "@found.json").err()).isEmpty();
        assertRefused(audit + "@out/week.result.json", "not written by Kilotakt");
        Files.writeString(place.file("notes.txt"), "mine");
        assertRefused("solve @week.plan --json @notes.txt", "not written by Kilotakt");
    }

    @Test
    void aResultWithoutAScheduleGoesBesideTheGoodOneAndItsExport() throws IOException {
        Map<Path, String> before = place.snapshot();

        Outcome infeasible = place.run(SOLVE + " --set order=300pcs");
        Outcome hurried = place.run(SOLVE + " --time-limit 0.01s");

        assertThat(List.of(infeasible.exit(), hurried.exit()))
                .containsExactly(ExitCode.INFEASIBLE, ExitCode.NO_SCHEDULE);
        assertThat(infeasible.out()).contains("week.unsolved.result.json", "without --no-remarks");
        assertThat(hurried.out()).contains("Try a longer time limit");
        assertThat(place.snapshot()).containsAllEntriesOf(before);
    }

    @Test
    void theHistoryKeepsEachSolveAndGivesItBack() throws IOException {
        assertThat(place.succeed(SOLVE + " --variant big").err())
                .contains("(../week.plan, cheap, 30.00 EUR, optimal) is number 1 in");
        PlanFolder.in(place.file("south"));
        Files.writeString(place.file("south/week.plan"), PlanFolder.PLAN.replace("30 pcs", "10 pcs"));
        place.succeed(SOLVE.replace("@week", "@south/week"));

        assertThat(place.succeed("history @out/week.result.json").out().lines().skip(2))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("3").contains("../south/week.plan", "10.00 EUR"),
                        line -> assertThat(line).startsWith("2").contains("cheap, big", "120.00 EUR"),
                        line -> assertThat(line).matches("1 +20\\d\\d-.* 30.00 EUR.*"));
        assertThat(place.succeed("history @out --show 2").out()).contains("variant big", "120.00 EUR");
        assertThat(place.succeed("history @out --plan 1").out()).isEqualTo(PlanFolder.PLAN);
        assertThat(place.run("history @out --show 4").exit()).isEqualTo(ExitCode.USAGE);

        place.succeed("history @out --restore 1");

        Result restored = Kilotakt.readResult(place.file("out/week.result.json"));
        assertThat(restored.runs().get(0).value()).isEqualTo(30);
        assertThat(restored.origin().plan()).isEqualTo(place.file("week.plan").toString());
    }

    @Test
    void anEditedResultSaysSoIsStillAuditedAndIsKept() throws IOException {
        Path file = place.file("out/week.result.json");
        String sealed = Files.readString(file);
        Files.writeString(file, sealed.replace("\n", "\r\n    ").replace("\"amount\":30", "\"amount\": 30.0"));
        place.succeed("diff @out/week.result.json @out/week.result.json");

        String edited = sealed.replace("\"amount\":30", "\"amount\":3");
        for (String text : List.of(edited.replaceFirst(",\\s*\"seal\": \"\\w+\"", ""), edited)) {
            Files.writeString(file, text);
            Outcome outcome = place.run(EXPORT);
            assertThat(outcome.exit()).isEqualTo(ExitCode.PLAN_ERROR);
            assertThat(outcome.err()).contains("it was edited");
        }
        assertThat(place.succeed("audit @week.plan @out/week.result.json").out())
                .contains("30.00 EUR");
        place.succeed(SOLVE);
        assertThat(place.snapshot()).containsValue(edited);
    }

    @Test
    void theLongestNameIsWrittenAndALongerOneRefusedAtOnce() throws IOException {
        String name = "x".repeat(245) + ".json";
        place.succeed("solve @week.plan --no-remarks --json @" + name);
        assertThat(place.run("solve @week.plan --set order=300pcs --json @" + name)
                        .exit())
                .isEqualTo(ExitCode.INFEASIBLE);
        assertThat(Kilotakt.readResult(place.file(name)).hasSchedule()).isTrue();
        assertRefused("solve @week.plan --json @yyyyyyyyyy" + name, "File name too long");
    }

    private void assertRefused(String line, String reason) throws IOException {
        Map<Path, String> before = place.snapshot();
        Outcome outcome = place.run(line);
        assertThat(outcome.exit()).as(line).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).as(line).contains(reason);
        assertThat(place.snapshot()).as(line).isEqualTo(before);
    }
}
