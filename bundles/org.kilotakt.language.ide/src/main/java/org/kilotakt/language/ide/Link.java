package org.kilotakt.language.ide;

import org.kilotakt.model.Location;

/** A word of the text, and the place that it stands for. */
public record Link(TextRange word, Location target) {}
