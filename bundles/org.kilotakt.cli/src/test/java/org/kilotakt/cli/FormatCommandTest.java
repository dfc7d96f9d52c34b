package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kilotakt.cli.Outcome.run;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatCommandTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
    void aFileKeepsItsEncodingAndLineEnds(Charset encoding, boolean marked) throws IOException {
        String mark = marked ? "\uFEFF" : "";
        Path plan = Files.writeString(folder.resolve("week.plan"), mark + "let größe=1 // €\r\nlet  b=2", encoding);

        assertThat(run("format", plan.toString()).exit()).isZero();

        assertThat(plan).hasBinaryContent((mark + "let größe = 1 // €\r\nlet b = 2\r\n").getBytes(encoding));
        assertThat(run("format", "--check", plan.toString()).exit()).isZero();
    }

    @Test
    void checkNamesAnUntidyFileAndLeavesIt() throws IOException {
        Path plan = Files.writeString(folder.resolve("week.plan"), "let a=1");

        Outcome outcome = run("format", "--check", plan.toString());

        assertThat(outcome.exit()).isEqualTo(ExitCode.PLAN_ERROR);
        assertThat(outcome.out()).contains("week.plan: not formatted");
        assertThat(plan).hasContent("let a=1");
    }

    @Test
    void aBrokenOrMissingFileIsReportedAndTheOthersAreFormatted() throws IOException {
        Path broken = Files.writeString(folder.resolve("broken.plan"), "let  a = ");
        Path sound = Files.writeString(folder.resolve("sound.plan"), "import  \"broken.plan\"");

        Outcome outcome =
                run("format", broken.toString(), folder.resolve("gone.plan").toString(), sound.toString());

        assertThat(outcome.exit()).isEqualTo(ExitCode.PLAN_ERROR);
        assertThat(outcome.err()).contains("[syntax]", "gone.plan");
        assertThat(broken).hasContent("let  a = ");
        assertThat(sound).hasContent("import \"broken.plan\"\n");
    }

    @Test
    void bytesThatWouldBeLostStopIt() throws IOException {
        byte[] bytes = "let a=1 // \u0081".getBytes(StandardCharsets.ISO_8859_1);
        Path plan = Files.write(folder.resolve("week.plan"), bytes);

        assertThat(run("format", plan.toString()).exit()).isEqualTo(ExitCode.PLAN_ERROR);

        assertThat(plan).hasBinaryContent(bytes);
    }
}
