package org.kilotakt.exchange.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplacementTest {
    @Test
    void aRenameThatFailsTakesTheEarlierOnesBack(@TempDir Path folder) throws IOException {
        Path changed = Files.writeString(folder.resolve("changed"), "old");
        Path removed = Files.writeString(folder.resolve("removed"), "old");
        Files.createDirectories(folder.resolve("blocked/inside"));
        Replacement replacement = new Replacement();
        replacement.remove(removed);
        Stream.of("changed", "added", "blocked").forEach(name -> replacement.put(folder.resolve(name), new byte[] {1}));

        assertThatThrownBy(replacement::commit)
                .isInstanceOf(WriteRefusal.class)
                .hasMessageContaining(folder.resolve("blocked") + ":");

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("changed", "removed", "blocked");
        assertThat(List.of(Files.readString(changed), Files.readString(removed)))
                .containsOnly("old");
    }
}
