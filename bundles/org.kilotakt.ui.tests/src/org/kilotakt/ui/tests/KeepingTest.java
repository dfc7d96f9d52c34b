package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Status;
import org.kilotakt.ui.result.ResultFiles;
import org.kilotakt.ui.result.ResultInput;

/** No solve costs the planner a result. */
@InWorkbench
class KeepingTest {
    @Test
    void eachStudyAndVariantHasAFileOfItsOwn(@TempDir Path folder) throws Exception {
        Path plan = Files.writeString(
                folder.resolve("week.plan"),
                SolveTest.PRESS + "variant same { } study one = optimize cost study two = optimize cost");
        Files.writeString(folder.resolve("week.result.json"), "from the command line");

        solve(plan, "one", null);
        solve(plan, "two", null);
        solve(plan, "two", "same");

        assertEquals("week: two, same", Planner.page().getActiveEditor().getTitle());
        assertEquals(
                "one", ResultJson.read(folder.resolve("week.one.result.json")).study());
        assertEquals("from the command line", Files.readString(folder.resolve("week.result.json")));
        assertEquals(
                List.of(
                        "week.history",
                        "week.one.result.json",
                        "week.plan",
                        "week.result.json",
                        "week.two.result.json",
                        "week.two.same.result.json"),
                namesIn(folder));
    }

    @Test
    void aResultThatCannotBeWrittenIsShownWithTheReasonAndAsksBeforeItCloses(@TempDir Path folder) throws Exception {
        Files.createDirectories(folder.resolve("week.optimize.result.json/in the way"));
        Planner.open(Files.writeString(folder.resolve("week.plan"), SolveTest.PRESS));

        Planner.run(SolveTest.SOLVE, SolveTest::confirm);

        assertEquals(Status.OPTIMAL, SolveTest.awaitResult().runs().get(0).status());
        assertTrue(Viewer.reads(
                "NOT SAVED: cannot write to " + folder.resolve("week.optimize.result.json") + ": it is a folder."));
        Planner.answer("Save", () -> Planner.run("org.eclipse.ui.file.close"), Shell::close);
        assertTrue(Planner.page().getActiveEditor().isDirty());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsNamedAsTheReason(@TempDir Path folder) throws IOException {
        Result result = LargePlant.result(1, 4);
        Path file = ResultFiles.keep(result, folder.resolve("week.result.json")).file();
        Files.delete(file);
        Files.createSymbolicLink(file, Path.of("/dev/full"));

        assertEquals(
                file + " cannot be written: No space left on device. Use File > Save Result As.",
                ResultFiles.keep(result, folder.resolve("week.result.json")).unsaved());
    }

    @Test
    void aSolveThatIsStoppedEmptyHandedLeavesTheEarlierResult(@TempDir Path folder) throws IOException {
        Result good = LargePlant.result(1, 4);
        Path file = ResultFiles.keep(good, folder.resolve("week.result.json")).file();
        String earlier = Files.readString(file);

        ResultInput stopped = ResultFiles.keep(LargePlant.stoppedAtOnce(), folder.resolve("week.result.json"));

        assertEquals(earlier, Files.readString(file));
        assertEquals(folder.resolve("week.large.unsolved.result.json"), stopped.file());
    }

    private static void solve(Path plan, String study, @Nullable String variant) throws Exception {
        Planner.open(plan);
        Planner.run(SolveTest.SOLVE, dialog -> SolveTest.choose(dialog, study, variant));
        SolveTest.awaitResult();
    }

    private static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
