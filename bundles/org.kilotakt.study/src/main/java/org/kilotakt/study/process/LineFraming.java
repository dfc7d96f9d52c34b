package org.kilotakt.study.process;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.Consumer;

/**
 * Carries bytes as marked lines of text. Native solvers and the JVM itself may print to the child's output at any
 * time, and must not garble what it sends.
 */
final class LineFraming {
    private static final String MARK = "\u0001kilotakt:";
    /** A line is written at once, and short enough for a pipe to keep it in one piece. */
    private static final int CHUNK = 2800;

    private LineFraming() {}

    static OutputStream sending(OutputStream out) {
        return new BufferedOutputStream(new OutputStream() {
            @Override
            public void write(int single) throws IOException {
                write(new byte[] {(byte) single}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int from = offset; from < offset + length; from += CHUNK) {
                    byte[] chunk = Arrays.copyOfRange(bytes, from, Math.min(offset + length, from + CHUNK));
                    out.write((MARK + Base64.getEncoder().encodeToString(chunk) + ";\n")
                            .getBytes(StandardCharsets.ISO_8859_1));
                }
            }
        });
    }

    /** @param stray gets the lines that are no part of the message */
    static InputStream receiving(InputStream in, Consumer<String> stray) {
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
        return new InputStream() {
            private ByteBuffer chunk = ByteBuffer.allocate(0);

            @Override
            public int read() throws IOException {
                return fill() ? chunk.get() & 0xFF : -1;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                if (length == 0 || !fill()) {
                    return length == 0 ? 0 : -1;
                }
                int count = Math.min(length, chunk.remaining());
                chunk.get(bytes, offset, count);
                return count;
            }

            private boolean fill() throws IOException {
                while (!chunk.hasRemaining()) {
                    String line = lines.readLine();
                    if (line == null) {
                        return false;
                    }
                    int mark = line.indexOf(MARK);
                    if (mark < 0) {
                        stray.accept(line);
                    } else if (line.endsWith(";")) {
                        chunk = ByteBuffer.wrap(
                                Base64.getDecoder().decode(line.substring(mark + MARK.length(), line.length() - 1)));
                    } else {
                        throw new EOFException("the solver's message breaks off");
                    }
                }
                return true;
            }
        };
    }
}
