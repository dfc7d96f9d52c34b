package org.kilotakt.series;

import java.util.List;

/**
 * Rows of cells, whatever kind of file they come from. Empty rows are left out.
 *
 * @param title empty in a file that can have only one sheet
 * @param notes what the file says about its columns outside the rows
 */
record Sheet(String title, Form form, List<CellRow> rows, List<String> notes, boolean hidden) {
    enum Form {
        COMMAS,
        DELIMITED,
        WORKBOOK,
        /** Its day numbers count from 1904. */
        MAC_WORKBOOK,
        /** JSON or XML: the first row holds the keys, and the others are numbered as entries. */
        ENTRIES,
        /** Its rows are the file's columns. */
        TURNED;

        /** Whether the first row is sure to hold the headers, and the second to hold values. */
        boolean isKeyed() {
            return this == ENTRIES || this == TURNED;
        }

        String rowWord() {
            return this == ENTRIES ? "entry" : this == TURNED ? "column" : "row";
        }

        String columnWord() {
            return this == ENTRIES ? "key" : this == TURNED ? "row" : "column";
        }

        boolean isText() {
            return this == COMMAS || this == DELIMITED;
        }
    }

    Sheet(String title, Form form, List<CellRow> rows) {
        this(title, form, rows, List.of(), false);
    }
}
