package org.kilotakt.exchange.files;

import java.io.IOException;

/** Nothing was written, because that would fail or cost the user a file. The message names the file and the reason. */
public final class WriteRefusal extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean canReplace;

    public WriteRefusal(String message, boolean canReplace) {
        super(message);
        this.canReplace = canReplace;
    }

    /** Whether an {@link OutputFiles} that may replace the user's files would go ahead. */
    public boolean canReplace() {
        return canReplace;
    }
}
