package org.kilotakt.ui.editor.files;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;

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
        if (bytes.length >= 2 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1)) {
            return "UTF-16";
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return "UTF-8";
        } catch (CharacterCodingException e) {
            return "windows-1252";
        }
    }
}
