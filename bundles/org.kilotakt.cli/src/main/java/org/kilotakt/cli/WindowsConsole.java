package org.kilotakt.cli;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.platform.win32.Wincon;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Gives a Windows console characters in place of bytes. It would read bytes in its own code page, which garbles UTF-8
 * and mostly has no euro sign.
 */
final class WindowsConsole extends Writer {
    static final int OUTPUT = Wincon.STD_OUTPUT_HANDLE;
    static final int ERROR = Wincon.STD_ERROR_HANDLE;

    private final ToIntFunction<String> console;

    /** @param console shows the beginning of a text and returns its length, which is 0 after a failure */
    WindowsConsole(ToIntFunction<String> console) {
        this.console = console;
    }

    /** Empty on other systems, and where the stream goes to a file or a pipe. */
    static Optional<Writer> behind(int stream) {
        if (!System.getProperty("os.name").startsWith("Windows")) {
            return Optional.empty();
        }
        HANDLE handle = Kernel32.INSTANCE.GetStdHandle(stream);
        return Kernel32.INSTANCE.GetConsoleMode(handle, new IntByReference())
                ? Optional.of(new WindowsConsole(text -> show(handle, text)))
                : Optional.empty();
    }

    private static int show(HANDLE handle, String text) {
        IntByReference shown = new IntByReference();
        return Kernel32.INSTANCE.WriteConsole(handle, text, text.length(), shown, null) ? shown.getValue() : 0;
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        String rest = new String(characters, offset, length);
        while (!rest.isEmpty()) {
            int shown = console.applyAsInt(rest);
            if (shown == 0) {
                throw new IOException("the console is closed");
            }
            rest = rest.substring(shown);
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
