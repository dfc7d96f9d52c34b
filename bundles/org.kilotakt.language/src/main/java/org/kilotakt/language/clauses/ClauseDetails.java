package org.kilotakt.language.clauses;

import java.util.List;
import org.kilotakt.language.clauses.Clause.Help;
import org.kilotakt.language.clauses.Clause.Operand;

/** Short forms for the rows of {@link Clause}. */
final class ClauseDetails {
    private ClauseDetails() {}

    static Operand value(QuantityKind kind) {
        return value("value", kind);
    }

    static Operand value(String features, QuantityKind kind) {
        return value(features, kind, Range.ANY);
    }

    static Operand value(QuantityKind kind, Range range) {
        return value("value", kind, range);
    }

    static Operand value(String features, QuantityKind kind, Range range) {
        return new Operand(List.of(features.split(" ")), kind, range);
    }

    static Help words(String keywords, String form, String meaning) {
        return new Help(List.of(keywords.split(" ")), form, meaning);
    }
}
