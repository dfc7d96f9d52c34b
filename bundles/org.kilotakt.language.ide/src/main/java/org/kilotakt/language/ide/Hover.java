package org.kilotakt.language.ide;

/** Plain text about a word. */
public record Hover(TextRange word, String text) {}
