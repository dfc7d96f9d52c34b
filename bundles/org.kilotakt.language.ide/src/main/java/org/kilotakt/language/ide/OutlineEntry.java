package org.kilotakt.language.ide;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;

/**
 * A declaration in the outline.
 *
 * @param keyword the word that it starts with
 * @param label its name or, if it has none, the start of what follows the keyword
 * @param whole all of its text
 * @param focus what to select to show it
 * @param row for a row of a table, its place in the data file
 */
public record OutlineEntry(
        String keyword,
        String label,
        Location whole,
        Location focus,
        List<OutlineEntry> children,
        @Nullable Location row) {}
