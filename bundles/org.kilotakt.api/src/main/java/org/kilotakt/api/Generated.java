package org.kilotakt.api;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.report.WholeFiles;

/**
 * A plan's program as files.
 *
 * @param texts by their paths
 * @param warnings those of the plan
 */
public record Generated(Map<String, String> texts, List<Diagnostic> warnings) {
    private static final String POM = "pom.xml";

    /** @throws UsageException if a project would replace files of one that was not generated */
    public List<Path> writeTo(Path folder) throws IOException {
        if (texts.containsKey(POM)
                && texts.keySet().stream()
                        .noneMatch(path -> path.endsWith(".java") && Files.exists(folder.resolve(path)))) {
            texts.keySet().stream()
                    .map(folder::resolve)
                    .filter(Files::exists)
                    .findFirst()
                    .ifPresent(own -> {
                        throw new UsageException(
                                own + " was not generated, and would be replaced; choose another folder", List.of());
                    });
        }
        List<Path> written = new ArrayList<>();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Path file = folder.resolve(text.getKey());
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            WholeFiles.write(file, text.getValue().getBytes(StandardCharsets.UTF_8));
            written.add(file);
        }
        return written;
    }
}
