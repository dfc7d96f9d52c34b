package org.kilotakt.language;

import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractNullSafeConverter;
import org.eclipse.xtext.nodemodel.INode;

/** Takes the quotes off a string and nothing else, so that a backslash in a path stays one. */
public class LiteralStrings extends AbstractDeclarativeValueConverterService {
    @ValueConverter(rule = "STRING")
    public IValueConverter<String> string() {
        return new AbstractNullSafeConverter<>() {
            @Override
            protected String internalToString(String value) {
                return '"' + value + '"';
            }

            @Override
            protected String internalToValue(String text, INode node) {
                return text.substring(1, text.length() - 1);
            }
        };
    }
}
