package org.kilotakt.language.syntax;

import org.kilotakt.model.Location;

/** The row of a table that a declaration or clause was made from. */
public interface TableRow {
    String cell(String header);

    /** The file, sheet, row and column, as a message names them. */
    String place(String header);

    /** Its file, with the row's number as the line. */
    Location origin();
}
