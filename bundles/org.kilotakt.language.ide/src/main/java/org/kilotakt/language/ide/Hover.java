package org.kilotakt.language.ide;

/** Plain text about a word. */
public record Hover(Stretch word, String text) {}
