package org.kilotakt.cli;

import java.io.IOException;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.exchange.files.WriteRefusal;

/** Output could not be stored. That is no fault of the plan, and so has its own exit code. */
final class WriteFailure extends IOException {
    private static final long serialVersionUID = 1;

    WriteFailure(Object place, IOException cause) {
        super("cannot write to " + place + ": " + WholeFiles.reason(cause), cause);
    }

    /** A {@link WriteRefusal} is returned as it is, since it counts as wrong usage. */
    static IOException of(Object place, IOException cause) {
        return cause instanceof WriteRefusal ? cause : new WriteFailure(place, cause);
    }
}
