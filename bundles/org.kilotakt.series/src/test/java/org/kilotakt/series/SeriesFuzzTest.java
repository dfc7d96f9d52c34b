package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged files give values or a refusal, and nothing else. -Dfuzz.runs and -Dfuzz.seed search further. */
class SeriesFuzzTest {
    private static final int RUNS = Integer.getInteger("fuzz.runs", 1500);
    private static final List<String> PIECES = List.of(
            "\"",
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            " ",
            "-",
            ":",
            ".",
            "0",
            "9",
            "99999999999",
            "24:00",
            "e999",
            "\u0000",
            "\u0001",
            "\u001F",
            "\uFEFF",
            "€",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "<",
            ">",
            "&",
            "/",
            "\\",
            "null",
            "Total",
            "v",
            "+19:00",
            "0000",
            "Z",
            " CET",
            "\uD83D",
            "٣",
            "２",
            "sep=",
            "[]",
            "{}",
            "\"\"",
            "<!DOCTYPE a [",
            "%",
            "H1Q1");

    @TempDir
    private Path folder;

    private final Random random = new Random(Long.getLong("fuzz.seed", 6));

    @Test
    void damagedText() throws Exception {
        List<String> seeds = new ArrayList<>(LayoutsTest.layouts().toList());
        seeds.add(MarketDocumentTest.document(MarketDocumentTest.series(
                        "<curveType>A03</curveType>", "00:00", "04:00", "PT60M", "1=5", "3=1"))
                .replace("price.amount", "v"));
        seeds.add("t;v~26.10.2025 01:00;1~26.10.2025 02:00;2~26.10.2025 02:00;3~30.03.2025 02:00;~17.03.2025 00:00;1");
        seeds.add("OMIE;17/03/2025~"
                + IntStream.rangeClosed(1, 24).mapToObj(i -> ";" + i).collect(Collectors.joining()) + "~v"
                + ";1,5".repeat(24));
        seeds.add("Orders~Order;v;Unit;Due~A;1.200,5;pcs;17.03.2025~B;2;pcs;03/04/25 06:00~Total;1.202,5;;~Page 1");
        for (int run = 0; run < RUNS; run++) {
            String text = damage(seeds.get(random.nextInt(seeds.size())));
            survive(new SampleQuery(folder, text), text);
        }
    }

    @Test
    void damagedWorkbooks() throws Exception {
        Xlsx book = new Xlsx()
                .sheet(
                        "S",
                        "Prices",
                        "t|v|w",
                        "45733@2|1|0.5@4",
                        "45733.0416667@2|<c r='B4' s='5'><f>1</f><v>2</v></c>|0.5@3");
        for (int run = 0; run < RUNS / 5; run++) {
            Map<String, String> parts = book.parts();
            String part = List.copyOf(parts.keySet()).get(random.nextInt(2) * random.nextInt(parts.size()));
            parts.put(part, damage(parts.get(part)));
            byte[] bytes = Xlsx.zip(run % 4 == 0 ? book.parts() : parts);
            if (run % 4 == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            survive(new SampleQuery(folder, bytes), run + ": " + parts.get(part));
        }
    }

    private String damage(String seed) {
        StringBuilder text = new StringBuilder(seed);
        for (int left = random.nextInt(3); left >= 0 && !text.isEmpty(); left--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 40));
            switch (random.nextInt(5)) {
                case 0 -> text.delete(from, to);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
                case 2 -> text.insert(from, piece().repeat(random.nextInt(10) == 0 ? 3000 : 2));
                default -> text.replace(from, Math.min(to, from + 1), piece());
            }
        }
        return text.toString();
    }

    private String piece() {
        return PIECES.get(random.nextInt(PIECES.size()));
    }

    private void survive(SampleQuery ask, String input) {
        ask.atEnd = random.nextInt(4) == 0;
        ask.summed = random.nextBoolean();
        ask.filling = random.nextBoolean()
                ? null
                : new FillMethod(FillMethod.Kind.values()[random.nextInt(3)], Duration.ofDays(400));
        List<ThrowingCallable> uses = List.of(
                () -> assertThat(Arrays.stream(ask.slots(2))).allMatch(Double::isFinite),
                () -> readRecords(ask.table()),
                () -> Columns.headers(ask.table()));
        for (ThrowingCallable use : uses) {
            Throwable thrown = catchThrowable(use);
            if (thrown != null && !(thrown instanceof SeriesException)) {
                throw new AssertionError(thrown + " at " + thrown.getStackTrace()[0] + " for " + input, thrown);
            }
        }
    }

    private static void readRecords(TableFile file) throws SeriesException {
        RecordList records = SampleQuery.list(file, List.of("v"));
        for (int row = 0; row < records.size(); row++) {
            for (String header : Columns.headers(file)) {
                records.text(row, header);
                if (header.equals("v")) {
                    records.number(row, header, "pcs");
                } else if (TimeParser.hasDate(records.text(row, header))) {
                    records.time(row, header);
                }
            }
        }
    }
}
