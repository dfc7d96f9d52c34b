package org.kilotakt.language.ide;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.QuantityKind;
import org.kilotakt.model.Measure;

/** The usual units for each place in a plan, the most usual first. */
final class UnitChoice {
    private static final List<QuantityKind> ALL = List.of(QuantityKind.values());

    private UnitChoice() {}

    /** @param owner where the value goes; null for a factor, which may have any unit */
    static List<String> of(@Nullable Assignment owner, String subject, List<Token> declaration, String currency) {
        return (owner == null ? ALL : kindsAt(owner, subject, declaration))
                .stream()
                        .flatMap(kind -> kind.units(currency).stream())
                        .distinct()
                        .toList();
    }

    /** The unit, and then the others for what it measures. */
    static List<String> like(String unit, String currency) {
        List<String> alike = Stream.of(QuantityKind.values())
                .map(kind -> kind.units(currency))
                .filter(units -> units.contains(unit))
                .findFirst()
                .orElse(List.of());
        return Stream.concat(Stream.of(unit), alike.stream()).distinct().toList();
    }

    private static List<QuantityKind> kindsAt(Assignment owner, String subject, List<Token> declaration) {
        String rule = GrammarUtil.containingRule(owner).getName();
        Clause clause = Clause.ofRule(rule).orElse(null);
        if (clause == null) {
            return rule.endsWith("Moment")
                    ? List.of(QuantityKind.DURATION)
                    : rule.equals("Percentage") ? List.of(QuantityKind.SHARE) : ALL;
        } else if (clause == Clause.COSTS && (subject.equals("machine") || subject.equals("type"))) {
            return List.of(QuantityKind.MONEY, QuantityKind.HOURLY_PRICE);
        } else if (clause == Clause.CAPACITY && subject.equals("resource")) {
            return List.of(QuantityKind.NUMBER);
        }
        QuantityKind kind =
                clause.operand(owner.getFeature()).map(Clause.Operand::kind).orElse(QuantityKind.ANY);
        return kind == QuantityKind.ANY
                ? ALL
                : kind == QuantityKind.OF_MEASURES ? ofMeasure(declaration) : List.of(kind);
    }

    /** A bound has the unit of its measure, unless that is scaled or mixed with others. */
    private static List<QuantityKind> ofMeasure(List<Token> declaration) {
        List<Measure.Kind> kinds = declaration.stream()
                .skip(declaration.get(0).is("objective") ? 2 : 1)
                .flatMap(word -> Measure.inPlans(word.text()).stream())
                .map(Measure::kind)
                .distinct()
                .toList();
        if (kinds.size() != 1 || declaration.stream().anyMatch(word -> word.is("*") || word.is("/"))) {
            return ALL;
        }
        return switch (kinds.get(0)) {
            case MONEY -> List.of(QuantityKind.MONEY);
            case MASS -> List.of(QuantityKind.MASS);
            case ENERGY -> List.of(QuantityKind.ENERGY);
            case POWER -> List.of(QuantityKind.POWER);
            case COUNT -> List.of(QuantityKind.NUMBER);
            case TIME -> List.of(QuantityKind.DURATION);
            case OUTPUT -> List.of(QuantityKind.PIECES, QuantityKind.MASS);
        };
    }
}
