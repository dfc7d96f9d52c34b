package org.kilotakt.language.syntax;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Import;
import org.kilotakt.language.plan.Text;

/** The files that a plan may read under any of its variants. A text counts if a file has its name. */
public final class NamedFiles {
    private NamedFiles() {}

    public static List<Path> in(Sources sources, List<String> overrides) {
        Set<Path> files = new LinkedHashSet<>();
        for (Document document : sources.documents()) {
            SourceText source = SourceText.of(document);
            files.add(Path.of(source.name()));
            Stream.concat(
                            EcoreUtil2.eAllOfType(document, Text.class).stream().map(Text::getValue),
                            EcoreUtil2.eAllOfType(document, Import.class).stream()
                                    .map(Import::getFile))
                    .forEach(name -> source.resolve(name).ifPresent(files::add));
        }
        overrides.forEach(override -> sources.start()
                .source()
                .resolve(override.replaceFirst("^[^=]*=\\s*\"?(.*?)\"?\\s*$", "$1"))
                .ifPresent(files::add));
        files.removeIf(Files::isDirectory);
        return List.copyOf(files);
    }

    /** A file's path from a plan's folder, which is the same on every machine. */
    public static String fromFolderOf(Path plan, String file) {
        Path folder = plan.toAbsolutePath().normalize().resolveSibling("");
        Path other = Path.of(file).toAbsolutePath().normalize();
        return (Objects.equals(folder.getRoot(), other.getRoot()) ? folder.relativize(other) : other)
                .toString()
                .replace(File.separatorChar, '/');
    }
}
