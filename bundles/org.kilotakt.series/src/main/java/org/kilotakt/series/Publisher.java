package org.kilotakt.series;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What publishers leave unsaid in their files. The plan, and what a file does say, go first. */
enum Publisher {
    OMIE("Europe/Madrid", DateOrder.DAY_FIRST),
    NYISO("America/New_York", DateOrder.MONTH_FIRST),
    ELSPOT("CET", DateOrder.DAY_FIRST),
    /** Stamps an hour with the minute of its satellite image. */
    PVGIS("UTC", null),
    UNKNOWN(null, null);

    private final @Nullable String zone;
    private final @Nullable DateOrder dates;

    Publisher(@Nullable String zone, @Nullable DateOrder dates) {
        this.zone = zone;
        this.dates = dates;
    }

    static Publisher of(HeadedSheet table, int timeColumn) {
        List<String> notes = table.notes();
        if (notes.stream().anyMatch(note -> note.startsWith("OMIE") || note.startsWith("OMEL"))) {
            return OMIE;
        }
        if (notes.stream().anyMatch(note -> note.startsWith("Elspot"))) {
            return ELSPOT;
        }
        if (table.has("PTID") && table.has("Time Stamp")) {
            return NYISO;
        }
        return table.sample(4).stream().anyMatch(row -> row.cell(timeColumn).matches("\\d{8}:\\d{4}"))
                ? PVGIS
                : UNKNOWN;
    }

    @Nullable
    ZoneId zone() {
        return zone == null ? null : ZoneId.of(zone);
    }

    @Nullable
    DateOrder dates() {
        return dates;
    }
}
