package org.kilotakt.series;

import java.io.IOException;
import java.io.Reader;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks through XML. Nothing outside the text is ever opened, and no entity of its own is expanded. */
final class Xml {
    /** The parser holds a whole tag or comment in memory. */
    private static final int LONGEST_TAG = 1_000_000;

    static final String DOCTYPE = "<!DOCTYPE";

    private final String name;
    private final FileLimits limits;
    private final XMLStreamReader reader;
    private int depth;
    private long sinceEvent;
    private int matched;

    Xml(Reader source, String name, FileLimits limits) throws SeriesException {
        this.name = name;
        this.limits = limits;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try {
            reader = factory.createXMLStreamReader(metered(source));
        } catch (XMLStreamException e) {
            throw broken(e);
        }
    }

    private Reader metered(Reader source) {
        return new Reader() {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = source.read(buffer, offset, length);
                sinceEvent += count;
                if (sinceEvent > LONGEST_TAG) {
                    throw new IOException(limits.exceeded(LONGEST_TAG, "characters in one tag"));
                }
                for (int i = offset; i < offset + count; i++) {
                    refuseDoctype(buffer[i]);
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                source.close();
            }
        };
    }

    /** It is caught before the parser sees it, since the parser prints to the console if one is broken. */
    private void refuseDoctype(char next) throws IOException {
        matched = next == DOCTYPE.charAt(matched) ? matched + 1 : next == '<' ? 1 : 0;
        if (matched == DOCTYPE.length()) {
            throw new IOException(withDoctype(name));
        }
    }

    static SeriesException withDoctype(String name) {
        return SeriesException.ofContent(
                name + " has a DOCTYPE, which is not read, since it can name other files", null);
    }

    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at the given depth, however deep; false at that one's end. */
    boolean nextIn(int outer) throws SeriesException {
        while (depth >= outer) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
            if (event == XMLStreamConstants.END_DOCUMENT) {
                return false;
            }
        }
        return false;
    }

    String element() {
        return reader.getLocalName();
    }

    boolean is(String element) {
        return reader.getLocalName().equals(element);
    }

    /** Empty if it is absent. */
    String attribute(String attribute) {
        return Objects.toString(reader.getAttributeValue(null, attribute), "");
    }

    /** The text of this element. If it has elements in it instead, null, and the walk stands at the first. */
    @Nullable
    String leaf() throws SeriesException {
        String text = "";
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return null;
            }
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text = limits.cell(text.isEmpty() ? reader.getText() : text + reader.getText());
            }
        }
        return text;
    }

    String text() throws SeriesException {
        return Objects.toString(leaf(), "");
    }

    private int next() throws SeriesException {
        int event;
        try {
            sinceEvent = 0;
            event = reader.hasNext() ? reader.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw broken(e);
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > FileLimits.DEPTH) {
            throw limits.exceeded(FileLimits.DEPTH, "levels of nesting");
        }
        return event;
    }

    private SeriesException broken(Exception e) {
        String place = "";
        if (e instanceof XMLStreamException fault) {
            if (fault.getNestedException() != null
                    && fault.getNestedException().getCause() instanceof SeriesException limit) {
                return limit;
            }
            place = fault.getLocation() == null
                    ? ""
                    : ", line " + fault.getLocation().getLineNumber();
        }
        return SeriesException.ofContent(name + place + ": its XML is broken or cut off", null);
    }
}
