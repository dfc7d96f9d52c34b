package org.kilotakt.series;

import static java.util.Objects.requireNonNull;

import com.github.pjfanning.xlsx.SharedStringsImplementationType;
import com.github.pjfanning.xlsx.StreamingReader;
import com.github.pjfanning.xlsx.impl.StreamingCell;
import com.github.pjfanning.xlsx.impl.StreamingWorkbook;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx file, with their cells as they are shown. */
final class Workbook {
    /** A sum over a part of one column. */
    private static final Pattern SUM =
            Pattern.compile("(?:SUM\\(|SUBTOTAL\\(\\d+, ?)\\$?([A-Z]+)\\$?\\d+(?::\\$?\\1\\$?\\d+)?\\)");

    private final FileLimits limits;
    private final boolean from1904;
    private final Map<String, CellFormat> formats = new HashMap<>();

    /** The columns of each row that have a formula whose stored result is 0. */
    private final Map<Integer, List<Integer>> zeros = new HashMap<>();

    private boolean calculated;

    static {
        // The archive has been checked against the project's own limits.
        ZipSecureFile.setMinInflateRatio(0);
        ZipSecureFile.setMaxFileCount(Integer.MAX_VALUE);
    }

    private Workbook(FileLimits limits, boolean from1904) {
        this.limits = limits;
        this.from1904 = from1904;
    }

    /** @param file null if there are only its bytes */
    static List<Sheet> read(@Nullable Path file, byte[] bytes, String name, WorkbookIndex index)
            throws IOException, SeriesException {
        StreamingReader.Builder reader = StreamingReader.builder()
                .rowCacheSize(1)
                .setAvoidTempFiles(true)
                .setReadHyperlinks(false)
                .setSharedStringsImplementationType(SharedStringsImplementationType.POI_READ_ONLY);
        try (StreamingWorkbook book = (StreamingWorkbook)
                (file == null ? reader.open(new ByteArrayInputStream(bytes)) : reader.open(file.toFile()))) {
            FileLimits limits = new FileLimits(name);
            List<Sheet> sheets = new ArrayList<>();
            for (WorkbookIndex.Tab tab : index.tabs()) {
                sheets.add(new Sheet(
                        tab.title(),
                        book.isDate1904() ? Sheet.Form.MAC_WORKBOOK : Sheet.Form.WORKBOOK,
                        new Workbook(limits, book.isDate1904())
                                .rows(book.getSheetAt(sheets.size()), index.asksForCalculation()),
                        List.of(),
                        tab.hidden()));
            }
            return sheets;
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    private List<CellRow> rows(org.apache.poi.ss.usermodel.Sheet sheet, boolean asksForCalculation)
            throws SeriesException {
        NavigableMap<Integer, CellRow> rows = new TreeMap<>();
        for (Row row : sheet) {
            CellRow read = limits.admit(row(row));
            if (!read.isEmpty()) {
                rows.put(row.getRowNum(), read);
            }
        }
        if (asksForCalculation && !calculated) {
            zeros.forEach((number, columns) -> columns.forEach(
                    column -> rows.computeIfPresent(number, (any, row) -> row.with(column, HeadedSheet.UNCALCULATED))));
        }
        for (CellRangeAddress merged : sheet.getMergedRegions()) {
            CellRow top = rows.get(merged.getFirstRow());
            int column = merged.getFirstColumn();
            for (int number : top == null || column >= top.width()
                    ? List.<Integer>of()
                    : List.copyOf(rows.subMap(merged.getFirstRow(), false, merged.getLastRow(), true)
                            .keySet())) {
                String cell = requireNonNull(top).stored(column);
                limits.spend(top.weight());
                rows.computeIfPresent(number, (any, row) -> row.with(column, cell));
            }
        }
        return List.copyOf(rows.values());
    }

    private CellRow row(Row row) throws SeriesException {
        List<String> cells = new ArrayList<>();
        CellRow.Kind kind = row.getZeroHeight() ? CellRow.Kind.HIDDEN : CellRow.Kind.PLAIN;
        long length = 0;
        for (Cell cell : row) {
            int column = cell.getColumnIndex();
            if (column < 0 || column >= FileLimits.COLUMNS) {
                throw limits.exceeded(FileLimits.COLUMNS, "columns");
            }
            String shown = limits.cell(shown(cell));
            length += shown.length();
            limits.foresee(length);
            if (!shown.isEmpty()) {
                cells.addAll(Collections.nCopies(column - cells.size(), ""));
                cells.add(shown);
            }
            if (cell.getCellType() == CellType.FORMULA) {
                boolean zero = cell.getCachedFormulaResultType() == CellType.NUMERIC && numberIn(cell) == 0;
                calculated |= !zero;
                zeros.computeIfAbsent(row.getRowNum(), any -> new ArrayList<>())
                        .addAll(zero ? List.of(column) : List.of());
                kind = isSum(cell) ? CellRow.Kind.TOTAL : kind;
            }
        }
        return CellRow.of(row.getRowNum() + 1, cells).as(kind);
    }

    private static boolean isSum(Cell cell) {
        try {
            Matcher sum = SUM.matcher(cell.getCellFormula());
            return sum.matches() && CellReference.convertColStringToIndex(sum.group(1)) == cell.getColumnIndex();
        } catch (IllegalStateException e) {
            // It shares the formula of an earlier cell, which has been checked already.
            return false;
        }
    }

    private String shown(Cell cell) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        String text = cell.getStringCellValue();
        return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case BLANK -> formula ? HeadedSheet.UNCALCULATED : "";
            case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
            case NUMERIC -> {
                String code = Objects.toString(((StreamingCell) cell).getNumericFormat(), "");
                double number = numberIn(cell);
                yield text.isEmpty() && number == 0 && formula
                        ? HeadedSheet.UNCALCULATED
                        : Double.isNaN(number)
                                ? writtenTime(text)
                                : formats.computeIfAbsent(
                                                code + cell.getCellStyle().getDataFormat(),
                                                any -> CellFormat.of(
                                                        cell.getCellStyle().getDataFormat(), code))
                                        .cell(number, from1904);
            }
            // The library undoes escapes only in shared strings. Others have them for line breaks and the like.
            case STRING -> CellRow.text(text.contains("_x00") ? text.replaceAll("_x00[01]\\p{XDigit}_", " ") : text);
            default -> CellRow.text(text.replaceFirst("^ERROR: +(?=#)", ""));
        };
    }

    /** NaN for a time that is written out more exactly than the library reads. */
    private static double numberIn(Cell cell) {
        try {
            return cell.getNumericCellValue();
        } catch (IllegalStateException e) {
            return Double.NaN;
        }
    }

    /** Rounding would make 24:00 of a midnight that falls short, and that marks the end of a period. */
    private static String writtenTime(String text) {
        return text.matches("[\\d-]{10}T23:59:59\\.9.*")
                ? LocalDate.parse(text.substring(0, 10)).plusDays(1) + " 00:00"
                : CellRow.text(text.replaceFirst("Z$", ""));
    }
}
