package org.kilotakt.language.ide;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the lines of a text start and end, whichever line end it uses. */
final class Lines {
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

    private Lines() {}

    static int start(String text, int offset) {
        int start = offset;
        while (start > 0 && !isEnd(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    static int end(String text, int offset) {
        int end = offset;
        while (end < text.length() && !isEnd(text.charAt(end))) {
            end++;
        }
        return end;
    }

    static String around(String text, int offset) {
        return text.substring(start(text, offset), end(text, offset));
    }

    static String indent(String text, int offset) {
        String line = around(text, offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    static int breaksIn(String text) {
        return (int) LINE_END.matcher(text).results().count();
    }

    /** The first line end of the text. */
    static String separator(String text) {
        Matcher end = LINE_END.matcher(text);
        return end.find() ? end.group() : "\n";
    }

    private static boolean isEnd(char sign) {
        return sign == '\n' || sign == '\r';
    }
}
