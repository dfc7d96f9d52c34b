package org.kilotakt.series;

import java.time.DateTimeException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers what a file's dates show about the order of day and month. */
final class DateOrderEvidence {
    static final String OPTIONS = "say which comes first: dates day first, or: dates month first";

    private final Map<Integer, WrittenTime> unsettled = new HashMap<>();
    private int dayFirst;
    private int monthFirst;
    private boolean open;

    void see(@Nullable WrittenTime moment) {
        if (moment == null || !moment.hasDate() || moment.order() == WrittenTime.Order.SETTLED) {
            return;
        }
        dayFirst += moment.first() > 12 && moment.second() <= 12 ? 1 : 0;
        monthFirst += moment.second() > 12 && moment.first() <= 12 ? 1 : 0;
        open |= isOpen(moment);
        unsettled.putIfAbsent((moment.year() * 100 + moment.first()) * 100 + moment.second(), moment);
    }

    static boolean isOpen(WrittenTime moment) {
        return moment.order() == WrittenTime.Order.OPEN && moment.first() != moment.second();
    }

    /** Null if the dates fit both orders. Where they disagree, the fewer will prove to be no dates. */
    @Nullable
    DateOrder shown() {
        if (monthFirst > dayFirst) {
            return DateOrder.MONTH_FIRST;
        }
        return dayFirst > 0 || !open ? DateOrder.DAY_FIRST : null;
    }

    boolean disagree() {
        return dayFirst > 0 && monthFirst > 0;
    }

    /** The one order in which the days follow each other without a break, if there is one. */
    @Nullable
    DateOrder unbroken() {
        List<DateOrder> fitting =
                Arrays.stream(DateOrder.values()).filter(this::isUnbroken).toList();
        return fitting.size() == 1 ? fitting.get(0) : null;
    }

    private boolean isUnbroken(DateOrder order) {
        try {
            long[] days = unsettled.values().stream()
                    .mapToLong(moment -> moment.date(order).toEpochDay())
                    .distinct()
                    .sorted()
                    .toArray();
            return days.length > 1 && days[days.length - 1] - days[0] == days.length - 1;
        } catch (DateTimeException e) {
            return false;
        }
    }
}
