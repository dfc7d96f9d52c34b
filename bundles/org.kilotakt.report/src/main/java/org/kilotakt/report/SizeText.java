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
        TableBuilder table = new TableBuilder("", "", "variables", "integer", "rows", "entries");
        Function<List<Size>, Stream<Cell>> sums =
                some -> Stream.<ToLongFunction<Size>>of(Size::variables, Size::integers, Size::rows, Size::entries)
                        .map(count -> Cell.number(some.stream().mapToLong(count).sum()));
        for (Size size : sizes) {
            String line = lineAt.apply(size.location());
            table.row(
                    size.location().file() + ":" + size.location().line(),
                    Stream.concat(
                            sums.apply(List.of(size)),
                            Stream.of(Cell.of(line.length() > WIDEST ? line.substring(0, WIDEST) + "..." : line))));
        }
        return TableText.lines(table.row("total", sums.apply(sizes)).build()).stream()
                .collect(Collectors.joining("\n", "", "\n"));
    }
}
