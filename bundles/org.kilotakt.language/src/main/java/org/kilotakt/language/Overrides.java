package org.kilotakt.language;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kilotakt.language.checks.NameRules;
import org.kilotakt.language.plan.DateTime;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.Text;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.SourceText;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.values.Lets;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.model.PlanSource;

/** What a user sets from outside the plan, as {@code NAME=VALUE}. Each is parsed as the second line of a made-up variant. */
final class Overrides {
    private static final Pattern SETTING = Pattern.compile("\\s*([^=\\s]+)\\s*=\\s*(.*?)\\s*");

    private final Sources sources;

    Overrides(Sources sources) {
        this.sources = sources;
    }

    /** Hands {@code user} the variants followed by one for each override, unless one of those has an error. */
    <T> Optional<T> after(
            List<Variant> variants,
            List<String> overrides,
            Diagnostics diagnostics,
            Function<List<Variant>, Optional<T>> user) {
        if (overrides.isEmpty()) {
            return user.apply(variants);
        }
        String override = completed(overrides.get(0).replaceAll("\\R", " "));
        SourceText text =
                sources.start().source().beside(PlanSource.OVERRIDE_SOURCE, "variant _ { set\n" + override + "\n}");
        return sources.withExtra(text, diagnostics, document -> {
            List<Variant> parsed = Clauses.all(document.getDeclarations(), Variant.class);
            if (!diagnostics.hasErrors()
                    && !(document.getDeclarations().size() == 1
                            && parsed.get(0).getChanges().size() == 1)) {
                diagnostics.error(
                        DiagnosticCode.SYNTAX,
                        new Place(text, text.text().indexOf('\n') + 1, override.length()),
                        "expected one NAME=EXPRESSION");
            }
            if (!diagnostics.hasErrors()) {
                new NameRules(sources, diagnostics).referencesResolve(document);
            }
            return diagnostics.hasErrors()
                    ? Optional.empty()
                    : after(Joined.lists(variants, parsed), overrides.subList(1, overrides.size()), diagnostics, user);
        });
    }

    /** The same override, with a file that is named from the working folder named from the plan's. */
    String fromWorkingFolder(String override) {
        Matcher setting = SETTING.matcher(completed(override));
        if (!setting.matches()
                || !(originOf(setting.group(1)).orElse(null) instanceof Text)
                || !setting.group(2).matches("\"[^\"]*\"")) {
            return override;
        }
        try {
            Path file = Path.of(setting.group(2).replace("\"", "").replace('\\', '/'));
            Path folder = sources.start().source().resolve("").orElseThrow().toRealPath();
            Path named = file.isAbsolute()
                    ? file
                    : folder.relativize(file.toAbsolutePath().normalize());
            return setting.group(1) + "=\"" + named + '"';
        } catch (IOException | IllegalArgumentException e) {
            // No path leads from one drive to another.
            return setting.group(1) + "=\"" + new File(setting.group(2).replace("\"", "")).getAbsolutePath() + '"';
        }
    }

    /** Shells swallow quotes, and scripts write a T between date and time. */
    private String completed(String override) {
        Matcher setting = SETTING.matcher(override);
        if (!setting.matches()) {
            return override;
        }
        String value = setting.group(2);
        Expression origin = originOf(setting.group(1)).orElse(null);
        if (origin instanceof Text && !value.startsWith("\"") && originOf(value).isEmpty()) {
            return setting.group(1) + "=\"" + value + '"';
        }
        return origin instanceof DateTime ? override.replaceFirst("(?<=-\\d\\d)T(?=\\d)", " ") : override;
    }

    private Optional<Expression> originOf(String name) {
        return sources.find(Let.class, name).map(let -> new Lets(List.of()).origin(let.getValue()));
    }

    /** The diagnostics without the made-up variant, which the user must not be shown. */
    static List<Diagnostic> shown(Diagnostics diagnostics) {
        return diagnostics.list().stream().map(Overrides::unwrapped).toList();
    }

    private static Diagnostic unwrapped(Diagnostic fault) {
        Location at = fault.location();
        if (!at.file().equals(PlanSource.OVERRIDE_SOURCE)) {
            return fault;
        }
        if (at.line() != 2) {
            return new Diagnostic(
                    fault.severity(),
                    fault.code(),
                    "this setting is incomplete",
                    "write NAME=EXPRESSION, as in 'order=600 pcs'",
                    Location.startOf(at.file()),
                    "");
        }
        return fault.with(Diagnostic::location, at.with(Location::line, 1).with(Location::offset, at.column() - 1));
    }
}
