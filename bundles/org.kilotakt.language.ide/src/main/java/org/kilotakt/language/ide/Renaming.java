package org.kilotakt.language.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What comes of asking for a new name. */
public sealed interface Renaming {
    record Edits(Map<Path, List<Edit>> byFile) implements Renaming {}

    /** @param reason a sentence for the planner */
    record Refused(String reason) implements Renaming {}
}
