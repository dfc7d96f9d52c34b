package org.kilotakt.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Remembers why it could not write, which System.out keeps to itself. */
final class StandardOutput extends FilterOutputStream {
    private @Nullable IOException fault;

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            fault = e;
        }
    }

    /** A reader that has seen enough, such as "head", is no failure. */
    Optional<WriteFailure> failure() {
        return Optional.ofNullable(fault)
                .filter(e ->
                        !String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe"))
                .map(e -> new WriteFailure("standard output", e));
    }
}
