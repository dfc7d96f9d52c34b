package org.kilotakt.series;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** A date in a table, with as much more as its cell says. */
public record Stamp(
        LocalDate date, @Nullable LocalTime time, @Nullable ZoneOffset offset) {}
