package org.kilotakt.api;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.kilotakt.exchange.files.FileSet;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WriteRefusal;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.study.request.InvalidRequestException;

/**
 * A plan's program as files.
 *
 * @param texts by their paths
 * @param warnings those of the plan
 */
public record Generated(Map<String, String> texts, List<Diagnostic> warnings) {
    private static final String POM = "pom.xml";
    private static final Pattern MARK = Pattern.compile("slot 0 begins at |A plan from Kilotakt");

    /** @throws UsageException if that would replace a file that was not generated, or has been changed */
    public List<Path> writeTo(Path folder) throws IOException {
        OutputFiles output = new OutputFiles(List.of(), false);
        try {
            List<Path> written = writeTo(folder, output);
            output.commit();
            return written;
        } catch (WriteRefusal e) {
            throw new UsageException(new InvalidRequestException(e.getMessage() + "; choose another folder"));
        }
    }

    /** Adds the files to a run's output, for the command line and the workbench. */
    public List<Path> writeTo(Path folder, OutputFiles output) throws IOException {
        Map<Path, byte[]> files = new LinkedHashMap<>();
        texts.forEach((path, text) -> files.put(folder.resolve(path), text.getBytes(StandardCharsets.UTF_8)));
        output.add(new FileSet(
                folder,
                texts.containsKey(POM) ? "project" : texts.keySet().iterator().next(),
                files,
                List.of(),
                MARK));
        return List.copyOf(files.keySet());
    }
}
