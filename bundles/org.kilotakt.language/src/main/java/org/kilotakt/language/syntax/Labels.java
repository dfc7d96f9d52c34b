package org.kilotakt.language.syntax;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;

/** The names of products, machines and jobs, which may be any text in quotes. */
public final class Labels {
    private static final Pattern PLAIN = Pattern.compile("(?!(if|then|else)$)[A-Za-z_][A-Za-z_0-9]*");

    private Labels() {}

    /** Spreadsheets and editors differ in how they store an accent or a space that look the same. */
    public static String normal(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .replace('\u00A0', ' ')
                .strip();
    }

    public static String of(EObject declaration) {
        return (String) declaration.eGet(declaration.eClass().getEStructuralFeature("name"));
    }

    /** What a name of this kind may stand for, as a message says it. */
    public static String kindOf(EClass kind) {
        return switch (kind.getName()) {
            case "Definition" -> "value";
            case "Let" -> "'let'";
            case "Removable" -> "machine, product, job, resource, asset or tariff";
            case "Goods" -> "product, family or set-up";
            case "Material" -> "product or fuel";
            case "Workplace" -> "machine or group";
            case "Equipment" -> "machine, group or asset";
            case "MachineType" -> "type";
            case "SetupDecl" -> "set-up";
            case "WeightsDecl" -> "weighting";
            default -> kind.getName().replace("Decl", "").toLowerCase(Locale.ROOT);
        };
    }

    /** As a plan writes it: in quotes unless it is one word. */
    public static String written(String name) {
        if (PLAIN.matcher(name).matches()) {
            return name;
        }
        List<Lexeme> words = Lexeme.split(name);
        boolean foreignWord =
                words.size() == 1 && words.get(0).is(name) && words.get(0).isIdentifier();
        return foreignWord ? name : '"' + name + '"';
    }
}
