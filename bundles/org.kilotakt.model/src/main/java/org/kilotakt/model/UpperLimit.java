package org.kilotakt.model;

/**
 * The most that a clause allows of something. Wherever it stands in a plan, a conflict can name, raise and drop it, so its
 * component must be nullable.
 *
 * @param words as the subject of a sentence, such as "the room for 80 t of cement"
 * @param atEnd whether it holds only at the horizon's end, and so only in the last of rolling windows
 */
public record UpperLimit(double amount, String unit, String words, boolean atEnd, Location location)
        implements Copyable<UpperLimit> {}
