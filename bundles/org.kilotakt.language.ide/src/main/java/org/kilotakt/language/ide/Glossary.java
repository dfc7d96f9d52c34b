package org.kilotakt.language.ide;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;

/** What keywords and predefined names mean. */
final class Glossary {
    private static final Properties ENTRIES = load();

    private Glossary() {}

    /** The form of the keyword's clause and, on the next line, its meaning. */
    static Optional<String> of(Keyword keyword) {
        String rule = GrammarUtil.containingRule(keyword).getName();
        return Optional.ofNullable(ENTRIES.getProperty(rule + "." + keyword.getValue(), ENTRIES.getProperty(rule)));
    }

    static String ofPredefined(String name) {
        return ENTRIES.getProperty(name, "");
    }

    private static Properties load() {
        Properties entries = new Properties();
        try (Reader text = new InputStreamReader(
                Objects.requireNonNull(Glossary.class.getResourceAsStream("glossary.properties")),
                StandardCharsets.UTF_8)) {
            entries.load(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return entries;
    }
}
