package org.kilotakt.ui.editor.files;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.kilotakt.series.TextFiles;

/** Tells the editor a file's encoding, by the rule that the command line reads it with. Else saving would garble it. */
public final class Encodings {
    private Encodings() {}

    public static void detect(IFile file) throws CoreException {
        String encoding = of(file.readAllBytes());
        if (!encoding.equals(file.getCharset(false))) {
            file.setCharset(encoding, null);
        }
    }

    private static String of(byte[] bytes) {
        // Under this name the editor hides the byte order mark, and writes it again.
        boolean marked = bytes.length >= 2 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1);
        return marked ? "UTF-16" : TextFiles.charsetOf(bytes).name();
    }
}
