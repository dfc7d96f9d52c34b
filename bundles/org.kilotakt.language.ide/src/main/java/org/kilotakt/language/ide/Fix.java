package org.kilotakt.language.ide;

/** A remedy for a fault, as one edit of the file that has the fault. */
public record Fix(String title, Edit edit) {}
