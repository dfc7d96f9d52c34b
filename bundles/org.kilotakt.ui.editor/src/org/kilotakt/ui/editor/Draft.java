package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Desk;
import org.kilotakt.language.ide.Proposal;
import org.kilotakt.language.ide.Reading;

/** One version of an editor's text. Whichever thread needs it first reads it, and the others share that. */
final class Draft {
    private final Path file;
    private final String text;
    private final Desk desk;
    private @Nullable Reading reading;

    Draft(Path file, String text, Desk desk) {
        this.file = file;
        this.text = text;
        this.desk = desk;
    }

    synchronized Reading reading() {
        if (reading == null) {
            reading = new Reading(file, text, desk);
        }
        return reading;
    }

    List<Proposal> proposals(int offset) {
        return Reading.proposals(file, text, offset, desk);
    }
}
