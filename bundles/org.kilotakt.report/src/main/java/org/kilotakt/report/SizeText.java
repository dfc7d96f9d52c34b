package org.kilotakt.report;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Location;
import org.kilotakt.model.Size;

/** The size of a program, by the lines of its plan. */
public final class SizeText {
    private static final int WIDEST = 60;

    private SizeText() {}

    public static String of(List<Size> sizes, Function<Location, String> lineAt) {
        TextTable table = new TextTable().header("", "variables", "integer", "rows", "entries");
        Function<List<Size>, Stream<String>> sums = some -> Stream.<ToLongFunction<Size>>of(
                        Size::variables, Size::integers, Size::rows, Size::entries)
                .map(count -> Long.toString(some.stream().mapToLong(count).sum()));
        for (Size size : sizes) {
            String line = lineAt.apply(size.location());
            table.row(
                    size.location().file() + ":" + size.location().line(),
                    Stream.concat(
                            sums.apply(List.of(size)),
                            Stream.of(line.length() > WIDEST ? line.substring(0, WIDEST) + "..." : line)));
        }
        return table.row("total", sums.apply(sizes)).lines().stream().collect(Collectors.joining("\n", "", "\n"));
    }
}
