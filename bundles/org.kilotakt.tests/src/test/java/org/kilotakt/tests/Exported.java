package org.kilotakt.tests;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.export.Export;

/** What a reader gets of a result. */
record Exported(String report, String workbook) {
    /** By way of its file, as "export" does it. */
    static Exported of(Result result, Path folder) throws IOException {
        Exported.write(Kilotakt.readResult(Plans.saved(result, folder)), folder, "test");
        try (ZipFile book = new ZipFile(folder.resolve("test.schedule.xlsx").toFile());
                InputStream texts = book.getInputStream(book.getEntry("xl/sharedStrings.xml"))) {
            return new Exported(
                    Files.readString(folder.resolve("test.report.html")),
                    new String(texts.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    static void write(Result result, Path folder, String stem) throws IOException {
        OutputFiles output = new OutputFiles(List.of(), false);
        Export.write(result, null, folder, stem, output);
        output.commit();
    }
}
