package org.kilotakt.language;

import java.util.function.UnaryOperator;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractNullSafeConverter;
import org.eclipse.xtext.nodemodel.INode;
import org.kilotakt.language.syntax.Labels;

/** Takes the quotes off a string or a name and nothing else, so that a backslash in a path stays one. */
public class LiteralStrings extends AbstractDeclarativeValueConverterService {
    @ValueConverter(rule = "STRING")
    public IValueConverter<String> string() {
        return converter(LiteralStrings::unquoted);
    }

    @ValueConverter(rule = "Label")
    public IValueConverter<String> label() {
        return converter(text -> Labels.normal(unquoted(text)));
    }

    private static String unquoted(String text) {
        return text.length() > 1 && text.startsWith("\"") ? text.substring(1, text.length() - 1) : text;
    }

    private static IValueConverter<String> converter(UnaryOperator<String> reading) {
        return new AbstractNullSafeConverter<>() {
            @Override
            protected String internalToString(String value) {
                return '"' + value + '"';
            }

            @Override
            protected String internalToValue(String text, INode node) {
                return reading.apply(text);
            }
        };
    }
}
