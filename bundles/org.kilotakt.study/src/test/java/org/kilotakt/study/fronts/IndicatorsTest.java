package org.kilotakt.study.fronts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tukaani.xz.XZInputStream;

/** Against the known answers of the moocore project. */
class IndicatorsTest {
    private static final Path FOLDER = Path.of(System.getProperty("kilotakt.data"), "indicators");

    @Test
    void overlappingBoxesCountOnce() {
        // 3 + 3 - 1; the third point is dominated and the fourth beyond the corner.
        assertThat(Indicators.hypervolume(
                        List.of(new double[] {1, 3}, new double[] {3, 1}, new double[] {3, 3}, new double[] {0, 5}),
                        new double[] {4, 4}))
                .isEqualTo(5);
    }

    @Test
    void knownAnswers() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "needs " + FOLDER);
        List<String> lines = Files.readAllLines(FOLDER.resolve("expected.tsv"));
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t");
            double sign = cells[4].equals("max") ? -1 : 1;
            List<double[]> set = read(cells[1], cells[2], sign);
            double value =
                    switch (cells[0]) {
                        case "hypervolume" -> Indicators.hypervolume(set, point(cells[3], sign));
                        case "igd" -> Indicators.igd(set, read(cells[3], "all", sign));
                        case "igd_plus" -> Indicators.igdPlus(set, read(cells[3], "all", sign));
                        case "eps_add" -> Indicators.additiveEpsilon(set, read(cells[3], "all", sign));
                        default -> Indicators.multiplicativeEpsilon(set, read(cells[3], "all", sign));
                    };
            assertThat(value).as(line).isCloseTo(Double.parseDouble(cells[6]), withinPercentage(1e-9));
        }
    }

    private static List<double[]> read(String name, String set, double sign) throws IOException {
        try (InputStream file = Files.newInputStream(FOLDER.resolve(name));
                InputStream in = name.endsWith(".xz") ? new XZInputStream(file) : file) {
            String[] sets = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replaceAll("#.*", "")
                    .strip()
                    .split("\\n\\s*\\n");
            return (set.equals("all") ? String.join("\n", sets) : sets[Integer.parseInt(set) - 1])
                    .lines()
                    .map(line -> point(line, sign))
                    .toList();
        }
    }

    private static double[] point(String line, double sign) {
        return Arrays.stream(line.strip().split("[\\s,]+"))
                .mapToDouble(number -> sign * Double.parseDouble(number))
                .toArray();
    }
}
