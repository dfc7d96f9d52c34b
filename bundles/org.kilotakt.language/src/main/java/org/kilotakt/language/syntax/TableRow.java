package org.kilotakt.language.syntax;

/** The row of a table that a declaration or clause was made from. */
public interface TableRow {
    String cell(String header);

    /** The file, sheet, row and column, as a message names them. */
    String place(String header);
}
