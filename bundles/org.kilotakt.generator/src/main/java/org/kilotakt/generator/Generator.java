package org.kilotakt.generator;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.kilotakt.model.Location;

/** Writes a program as MPS, as LP or as a Java project. */
public final class Generator {
    /** That of the product's own build; a test holds the two together. */
    private static final String OR_TOOLS = "9.15.6755";

    private final NamedProgram program;
    private final Function<Location, String> cite;

    /** @param cite gives a place as comments name it */
    public Generator(NamedProgram program, Function<Location, String> cite) {
        this.program = program;
        this.cite = cite;
    }

    public String mps() {
        return unix(MatrixTemplates.mps(new MatrixText(program, cite)));
    }

    public String lp() {
        return unix(MatrixTemplates.lp(new MatrixText(program, cite)));
    }

    /** The texts by their paths. */
    public Map<String, String> javaProject() {
        JavaSource source = new JavaSource(program, cite);
        String name = Identifiers.plain(program.plan().title())
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        Map<String, String> files = new LinkedHashMap<>();
        files.put("pom.xml", JavaTemplates.pom(name, OR_TOOLS));
        files.put("README.md", JavaTemplates.readme(name));
        files.put("src/main/java/planmodel/PlanModel.java", JavaTemplates.model(source, program.heading()));
        files.put("src/main/java/planmodel/SlotModel.java", RuntimeTemplates.base());
        files.put("src/main/java/planmodel/Main.java", RuntimeTemplates.launcher());
        files.put("src/main/resources/planmodel/series.csv", JavaTemplates.series(source));
        files.replaceAll((path, text) -> unix(text));
        return files;
    }

    /** Templates end their lines as the system does, which would show in a diff between two systems. */
    private static String unix(String text) {
        return text.lines().map(String::stripTrailing).collect(Collectors.joining("\n", "", "\n"));
    }
}
