package org.kilotakt.model;

/**
 * A stretch of a source file.
 *
 * @param line counted from 1, like {@code column}
 * @param offset characters from the start of the file
 */
public record Location(String file, int line, int column, int offset, int length) implements Copyable<Location> {
    /** The place of something that concerns a file as a whole. */
    public static Location startOf(String file) {
        return new Location(file, 1, 1, 0, 0);
    }

    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }
}
