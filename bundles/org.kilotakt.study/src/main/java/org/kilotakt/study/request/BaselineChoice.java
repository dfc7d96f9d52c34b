package org.kilotakt.study.request;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the user names as the baseline of savings. */
public sealed interface BaselineChoice {
    record Variant(String name) implements BaselineChoice {}

    record Saved(Path path, @Nullable String run) implements BaselineChoice {}
}
