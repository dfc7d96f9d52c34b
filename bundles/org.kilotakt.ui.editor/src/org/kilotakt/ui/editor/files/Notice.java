package org.kilotakt.ui.editor.files;

import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;

/** A message box whose text may quote the planner's own. */
public final class Notice {
    private Notice() {}

    public static void error(Shell parent, String title, String message) {
        MessageDialog.openError(parent, title, LegacyActionTools.escapeMnemonics(message));
    }

    /** The number of the answer; any other for Cancel, which is the default. */
    public static int ask(Shell parent, String title, String message, String... answers) {
        String[] buttons =
                Stream.concat(Stream.of(answers), Stream.of("Cancel")).toArray(String[]::new);
        return new MessageDialog(
                        parent,
                        title,
                        null,
                        LegacyActionTools.escapeMnemonics(message),
                        MessageDialog.QUESTION,
                        answers.length,
                        buttons)
                .open();
    }

    /** The message of a file system's exception is often only the path. */
    public static String reason(Throwable failure) {
        if (failure instanceof AccessDeniedException) {
            return "access is denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        if (failure instanceof FileSystemException refusal && refusal.getReason() != null) {
            return refusal.getReason();
        }
        return failure instanceof CharacterCodingException
                ? "it is not UTF-8 text"
                : String.valueOf(failure.getMessage());
    }
}
