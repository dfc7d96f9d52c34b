package org.kilotakt.exchange.dispatch;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.EarlyEnd;

/** Tells whether the times of dispatch lists fit a plan's slots. Work may end inside one, but only where it really does. */
final class ListedTimes {
    /** People and ERP systems write whole minutes. */
    private static final double SLACK_SECONDS = 60;

    private final Timeline timeline;
    private final long step;
    private final List<End> ends = new ArrayList<>();
    private long fitting;

    /** @param then the state of a row that begins there; null for one that ends there */
    private record End(
            String machine, long second, @Nullable String then, DispatchRow row) {}

    ListedTimes(Timeline timeline) {
        this.timeline = timeline;
        step = timeline.step().toSeconds();
        fitting = step;
    }

    /** A time at which a slot must begin. */
    void add(long second, DispatchRow row, DispatchColumn column) throws IOException {
        fitting = Numbers.gcd(fitting, second);
        if (step / fitting * timeline.slots() > Timeline.MOST_SLOTS) {
            throw row.fault(
                    column,
                    "this needs slots of " + Wording.duration(fitting) + ", and a horizon has at most "
                            + Timeline.MOST_SLOTS + " slots; round the times");
        }
    }

    /** @param then the state of a wait that begins at this time; null for the end of a row */
    void addEnd(String machine, long second, @Nullable String then, DispatchRow row) {
        if (second % step != 0) {
            ends.add(new End(machine, second, then, row));
        }
    }

    /** Each end inside a slot that is not one of these needs a slot to begin there. */
    void explain(Supplier<List<EarlyEnd>> trueEnds) throws IOException {
        Map<List<Object>, List<EarlyEnd>> known = ends.isEmpty()
                ? Map.of()
                : trueEnds.get().stream().collect(Collectors.groupingBy(each -> List.of(each.machine(), each.slot())));
        for (End end : ends) {
            if (known.getOrDefault(List.of(end.machine, (int) (end.second / step)), List.of()).stream()
                    .noneMatch(each -> Math.abs(each.time() * step - end.second) < SLACK_SECONDS
                            && (end.then == null || end.then.equals(each.then())))) {
                add(end.second, end.row, end.then == null ? DispatchColumn.TO : DispatchColumn.FROM);
            }
        }
    }

    /** Null if the plan's slots will do. */
    @Nullable
    Duration finerGrid() {
        return fitting == step ? null : Duration.ofSeconds(fitting);
    }
}
