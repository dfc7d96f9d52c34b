package org.kilotakt.ui.editor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.exchange.files.WriteRefusal;
import org.kilotakt.ui.editor.files.FileDialogs;
import org.kilotakt.ui.editor.files.LocalHistory;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.editor.files.Recovery;
import org.kilotakt.ui.editor.files.SavedPlan;

/** Ties an editor's text to its file: follows the disk, saves, and keeps a copy of what is unsaved. For the UI thread only. */
final class PlanText {
    private static final String RECOVERED = "This text was not saved when the workbench last ended.";

    private final PlanEditor editor;
    private final Recovery recovery = new Recovery();
    private volatile Path file;

    /** The file as it was last seen. */
    private SavedPlan disk;

    /** The checksum and the text of the file that the editor's text was begun from. */
    private String base;

    private String baseText;
    private boolean dirty;
    private boolean recovered;
    private boolean saveFailed;

    PlanText(PlanEditor editor, Path file) {
        this.editor = editor;
        this.file = file;
        disk = SavedPlan.read(file);
        base = disk.checksum();
        baseText = disk.text();
        editor.document().set(baseText);
    }

    /** For any thread. */
    Path file() {
        return file;
    }

    boolean isDirty() {
        return dirty;
    }

    /** What the planner should know of the file; empty if all is well. */
    String notice() {
        if (!disk.exists()) {
            return "The file is gone, or cannot be read. Your text is still here: Save writes it again, and Save As elsewhere.";
        } else if (!disk.checksum().equals(base)) {
            return (recovered
                            ? RECOVERED + " The file has changed since."
                            : "The file has changed on disk, and so has your text here.")
                    + " Save will ask which is to count.";
        }
        return recovered ? RECOVERED + " Save it, or close it to keep the file as it is." : "";
    }

    /** After any change to the text or to what is known of the file. */
    void update() {
        String text = editor.document().get();
        dirty = !disk.exists() || !disk.checksum().equals(base) || !text.equals(baseText);
        if (dirty) {
            recovery.keep(new Recovery.Unsaved(file, base, text));
        } else {
            recovered = false;
            saveFailed = false;
            recovery.discard();
        }
        editor.showState();
    }

    void followDisk() {
        SavedPlan now = SavedPlan.read(file);
        Optional<Path> moved = now.exists() ? Optional.empty() : disk.movedTo(OpenPlans.closedNear(file));
        if (moved.isPresent()) {
            moveTo(moved.get());
        } else if (now.checksum().equals(disk.checksum())) {
            disk = now;
        } else {
            String text = editor.document().get();
            disk = now;
            if (now.exists() && (text.equals(baseText) || text.equals(now.text()))) {
                takeDisk();
            } else if (now.exists() && now.text().equals(baseText)) {
                // Only its encoding has changed.
                base = now.checksum();
            }
            update();
        }
    }

    /** Returns whether this editor now keeps the text. */
    boolean recover(Recovery.Unsaved unsaved) {
        if (dirty && disk.exists() || recovered) {
            return false;
        }
        if (!unsaved.text().equals(baseText)) {
            recovered = true;
            base = unsaved.base();
            editor.replaceText(unsaved.text());
        }
        update();
        return recovery.flush();
    }

    /** Returns false if the planner cancels or has been told that it failed. */
    boolean save() {
        followDisk();
        if (disk.exists() && !disk.checksum().equals(base)) {
            int answer = Notice.ask(
                    editor.getSite().getShell(),
                    "Save " + file.getFileName(),
                    file
                            + " has changed on disk since you began to edit it. If you save, a copy of that version is kept beside it. If you take the file, Undo brings your text back.",
                    "Save &Mine",
                    "&Take the File");
            if (answer == 1) {
                takeDisk();
                update();
                return true;
            }
            return answer == 0 && write(file, true);
        }
        return write(file, !disk.isText());
    }

    /** Like {@link #save}. */
    boolean saveAs() {
        Path target = FileDialogs.save(editor.getSite().getShell(), "Save Plan As", file)
                .map(chosen -> chosen.toString().endsWith(".plan") ? chosen : Path.of(chosen + ".plan"))
                .orElse(null);
        if (target == null || target.equals(file)) {
            return target != null && save();
        } else if (OpenPlans.has(target)) {
            return fail(target + " is open in another tab. Close that first.");
        }
        return (!Files.exists(target)
                        || Notice.ask(
                                        editor.getSite().getShell(),
                                        "Save As",
                                        target + " exists. If you replace it, a copy of it is kept beside it.",
                                        "&Replace")
                                == 0)
                && write(target, true);
    }

    /** A text that could not be saved stays for the next start, whatever has closed its editor. */
    void close() {
        if (saveFailed) {
            recovery.flush();
        } else {
            recovery.discard();
        }
    }

    /** The planner has chosen not to save. */
    void giveUp() {
        saveFailed = false;
    }

    private void takeDisk() {
        base = disk.checksum();
        baseText = disk.text();
        editor.replaceText(baseText);
    }

    private boolean write(Path target, boolean keepsCopy) {
        String text = editor.document().get();
        List<String> notes;
        try {
            OutputFiles output = new OutputFiles(List.of(), true);
            OutputFiles.checkPlace(target);
            if ((keepsCopy || !disk.exists()) && WholeFiles.hasContent(target)) {
                output.makeWay(target);
            }
            output.put(target, disk.encode(text));
            notes = output.commit();
        } catch (IOException e) {
            saveFailed = true;
            return fail((e instanceof WriteRefusal
                            ? "Kilotakt " + e.getMessage()
                            : target + " cannot be written: " + WholeFiles.reason(e))
                    + ". Your text is still in the editor; File > Save As writes it elsewhere.");
        }
        if (!text.equals(baseText)) {
            LocalHistory.keep(file, baseText);
        }
        disk = SavedPlan.read(target);
        base = disk.checksum();
        baseText = text;
        if (!target.equals(file)) {
            moveTo(target);
        }
        update();
        editor.tell(String.join(" ", notes));
        OpenPlans.saved();
        return true;
    }

    private void moveTo(Path other) {
        file = other;
        editor.showFile(other);
        update();
    }

    private boolean fail(String message) {
        Notice.error(editor.getSite().getShell(), "Not Saved", message);
        return false;
    }
}
