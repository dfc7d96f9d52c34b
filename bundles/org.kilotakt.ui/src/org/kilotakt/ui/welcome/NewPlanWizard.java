package org.kilotakt.ui.welcome;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.TimeZone;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.files.Opener;
import org.kilotakt.ui.widgets.FolderField;

/** Writes a small plan that solves as it is, and opens it. */
final class NewPlanWizard extends OnePageWizard {
    private static final String STARTER = """
            plan "%s"

            horizon from %s 00:00 for 24 h step 1 h zone "%s"
            window day = from 06:00 to 22:00

            tariff utility {
              buy at if day then 28 ct/kWh else 16 ct/kWh
              peak charge 2 EUR/kW
            }

            product bracket { demand at least 400 pcs  rate 40 pcs/h }

            machine press {
              state off
              state warming { power 12 kW  lasts 1 h }
              state running { power 30 kW  produces }

              transition off -> warming
              transition warming -> running
              transition running -> off

              initial off
              makes bracket
            }

            objective cost = minimize energy_cost

            study cheapest = optimize cost
            """;

    private final IWorkbenchPage workbench;

    private NewPlanWizard(IWorkbenchPage workbench) {
        super("New Plan", "One machine, one product and a tariff, planned for tomorrow. It solves as it is.");
        this.workbench = workbench;
    }

    static void open(IWorkbenchPage workbench) {
        new NewPlanWizard(workbench).openOver(workbench);
    }

    @Override
    Fields createFields(Composite area) {
        Text name = field(area, "N&ame:", "my-plant");
        FolderField folder = new FolderField(
                area, FolderView.shownIn(workbench).orElse(Path.of(System.getProperty("user.home"))), this::validate);
        // Only a proposal: the plan states its zone, so its results do not depend on this computer.
        Text zone = field(area, "Time &zone:", TimeZone.getDefault().toZoneId().getId());
        name.selectAll();
        return new Fields() {
            @Override
            public Optional<String> fault() {
                if (!title().matches("[^\\\\/:*?\"<>|\\p{Cntrl}]+")) {
                    return Optional.of("Give a name without any of \\ / : * ? \" < > |");
                }
                if (!ZoneId.getAvailableZoneIds().contains(zone.getText().strip())) {
                    return Optional.of("Give a time zone such as Europe/Berlin.");
                }
                if (file().isEmpty()) {
                    return Optional.of(NO_FOLDER);
                }
                return file().filter(Files::exists).map(taken -> "The folder has a plan of this name.");
            }

            @Override
            public boolean finish() {
                return write(
                        file().orElseThrow(), title(), ZoneId.of(zone.getText().strip()));
            }

            private String title() {
                return name.getText().strip().replaceFirst("\\.plan$", "");
            }

            private Optional<Path> file() {
                try {
                    return folder.folder().map(parent -> parent.resolve(title() + ".plan"));
                } catch (InvalidPathException e) {
                    return Optional.empty();
                }
            }
        };
    }

    private boolean write(Path file, String title, ZoneId zone) {
        try {
            OutputFiles output = new OutputFiles(List.of(), false);
            if (WholeFiles.hasContent(file)) {
                output.makeWay(file);
            }
            output.put(
                    file,
                    STARTER.formatted(title, LocalDate.now(zone).plusDays(1), zone.getId())
                            .getBytes(StandardCharsets.UTF_8));
            output.commit();
        } catch (IOException e) {
            Notice.error(getShell(), "New Plan", file + " cannot be written: " + Notice.reason(e));
            return false;
        }
        Opener.open(workbench, file);
        return true;
    }

    private Text field(Composite area, String label, String initial) {
        new Label(area, SWT.NONE).setText(label);
        Text text = new Text(area, SWT.BORDER);
        text.setText(initial);
        text.addListener(SWT.Modify, event -> validate());
        GridDataFactory.fillDefaults().span(2, 1).applyTo(text);
        return text;
    }
}
