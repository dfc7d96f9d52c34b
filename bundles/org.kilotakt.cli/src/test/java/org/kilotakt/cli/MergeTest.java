package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTest {
    private static BackTest year;

    @BeforeAll
    static void solveShards(@TempDir Path folder) throws IOException {
        year = BackTest.in(folder, 4);
        IntStream.rangeClosed(1, 3)
                .forEach(shard -> assertThat(year.run(shard + ".json", "--shard", shard + "/3")
                                .exit())
                        .isZero());
    }

    @Test
    void shardsInAnyOrderGiveTheResultOfOneRun() throws IOException {
        year.run("whole.json");

        assertThat(merge("3.json", "1.json", "2.json").out()).contains("optimal", "Sweep: 4 of 4 rows");
        assertThat(year.contentOf("merged.json")).isEqualTo(year.contentOf("whole.json"));
    }

    @Test
    void missingAndRepeatedShardsAreNamed() {
        assertRefused(merge("2.json"), "of 3 shards, these are missing: 1 and 3");
        assertRefused(merge("1.json", "2.json", "3.json", "2.json"), "are both shard 2");
    }

    @ParameterizedTest
    @CsvSource({
        "--shard 2/3 --set levy=levy*2, of another plan",
        "--shard 2/3 --seed 1, another gap",
        "--shard 2/4, another number of shards",
        "--study week, is no shard"
    })
    void aStrangerIsRefused(String options, String message) {
        year.run("stranger.json", options.split(" "));

        assertRefused(merge("1.json", "stranger.json", "3.json"), message);
    }

    @ParameterizedTest
    @CsvSource({
        "--shard 0/3, from 1 to n",
        "--shard 3, two numbers",
        "--shard 1/5, too few for 5 shards",
        "--shard 1/2 --study week, only a sweep",
        "--on slurm --study week, only a sweep",
        "--on pbs, --on knows slurm",
        "--tasks 2, need --on slurm"
    })
    void wrongUsageIsExplained(String options, String message) {
        Outcome outcome = year.run("wrong.json", options.split(" "));

        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    private static void assertRefused(Outcome outcome, String message) {
        assertThat(outcome.exit()).isOne();
        assertThat(outcome.err()).contains(message);
    }

    private static Outcome merge(String... shards) {
        return Outcome.run(Stream.concat(
                        Stream.of(
                                "merge",
                                "--json",
                                year.folder().resolve("merged.json").toString()),
                        Stream.of(shards)
                                .map(name -> year.folder().resolve(name).toString()))
                .toArray(String[]::new));
    }
}
