package org.kilotakt.series;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file, and what a plan says about how it is written. What is null is settled from the file, or refused.
 *
 * @param name the file as the plan names it
 */
public record TableFile(
        Path file,
        String name,
        @Nullable String sheet,
        @Nullable DateOrder dates,
        @Nullable DecimalMark decimals,
        @Nullable Charset encoding) {
    public static TableFile of(Path file, String name) {
        return new TableFile(file, name, null, null, null, null);
    }
}
