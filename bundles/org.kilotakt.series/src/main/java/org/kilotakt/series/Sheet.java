package org.kilotakt.series;

import java.util.List;

/**
 * Rows of cells, whatever kind of file they come from. Empty rows are left out.
 *
 * @param title empty in a file that can have only one sheet
 * @param notes what the file says about its columns outside the rows
 */
record Sheet(String title, Form form, List<Row> rows, List<String> notes, boolean hidden) {
    enum Form {
        COMMAS,
        DELIMITED,
        WORKBOOK,
        /** Its day numbers count from 1904. */
        MAC_WORKBOOK,
        /** JSON or XML: the first row holds the keys, and the others are numbered as entries. */
        ENTRIES;

        boolean isText() {
            return this == COMMAS || this == DELIMITED;
        }
    }

    Sheet(String title, Form form, List<Row> rows) {
        this(title, form, rows, List.of(), false);
    }
}
