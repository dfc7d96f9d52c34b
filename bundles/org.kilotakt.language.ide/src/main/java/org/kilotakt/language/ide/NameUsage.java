package org.kilotakt.language.ide;

import org.kilotakt.model.Location;

/**
 * A place that declares or uses a name.
 *
 * @param line the text of the line that it stands in
 */
public record NameUsage(Location location, String line, boolean declares) {}
