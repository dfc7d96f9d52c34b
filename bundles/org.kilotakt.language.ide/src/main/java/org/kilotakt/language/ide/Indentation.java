package org.kilotakt.language.ide;

/** Indents while the planner types, as the formatter would. */
public final class Indentation {
    static final String STEP = "  ";

    private Indentation() {}

    /** What to do in place of a keystroke: a new line is indented, and a closing brace goes under its opening line. */
    public static Edit of(String text, Edit typed) {
        int start = Lines.start(text, typed.offset());
        String before = text.substring(start, typed.offset());
        if (typed.text().matches("\r\n|\r|\n")) {
            boolean opens = Token.split(before).stream()
                    .filter(token -> !token.isComment())
                    .reduce((earlier, later) -> later)
                    .filter(last -> last.is("{"))
                    .isPresent();
            boolean closes = text.startsWith("}", typed.offset() + typed.length());
            String indent = before.isBlank() ? before : Lines.indent(text, start);
            return new Edit(typed.offset(), typed.length(), typed.text() + indent + (opens && !closes ? STEP : ""));
        }
        if (typed.text().equals("}") && before.isBlank()) {
            return Brackets.at(text.substring(0, typed.offset()) + "}", typed.offset() + 1)
                    .map(pair ->
                            new Edit(start, before.length() + typed.length(), Lines.indent(text, pair.offset()) + "}"))
                    .orElse(typed);
        }
        return typed;
    }
}
