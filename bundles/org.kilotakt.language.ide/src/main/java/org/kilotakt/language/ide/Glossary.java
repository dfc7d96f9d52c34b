package org.kilotakt.language.ide;

import java.util.Optional;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.kilotakt.language.clauses.Clause;

/** What keywords mean. */
final class Glossary {
    private Glossary() {}

    /** The form of the keyword's clause and, on the next line, its meaning. */
    static Optional<String> of(Keyword keyword) {
        return Clause.ofRule(GrammarUtil.containingRule(keyword).getName())
                .map(clause -> clause.helpFor(keyword.getValue()))
                .map(help -> help.form() + "\n" + help.meaning());
    }
}
