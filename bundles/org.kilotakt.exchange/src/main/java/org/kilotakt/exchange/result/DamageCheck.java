package org.kilotakt.exchange.result;

import com.google.gson.JsonParseException;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Result;

/** Looks for faults in a result whose file has no seal that holds, so that it is refused at once and not halfway through an export. */
final class DamageCheck {
    private DamageCheck() {}

    /**
     * Gson leaves null what a file lacks, so this holds each record to the nullness that it declares.
     *
     * @throws JsonParseException if a part is missing
     */
    static void findIn(@Nullable Object value, String name) {
        if (value == null) {
            throw new JsonParseException("\"" + name + "\" is missing");
        } else if (value instanceof Record record) {
            Arrays.stream(record.getClass().getRecordComponents()).forEach(component -> findIn(record, component));
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, each) -> findIn(each, name + "/" + key));
        } else if (value instanceof Collection<?> items) {
            items.forEach(each -> findIn(each, name));
        }
    }

    private static void findIn(Record record, RecordComponent component) {
        try {
            Object value = component.getAccessor().invoke(record);
            boolean holdsNulls = component.getAnnotatedType() instanceof AnnotatedParameterizedType type
                    && Arrays.stream(type.getAnnotatedActualTypeArguments())
                            .anyMatch(each -> each.isAnnotationPresent(Nullable.class));
            if (value == null ? !component.getAnnotatedType().isAnnotationPresent(Nullable.class) : !holdsNulls) {
                findIn(
                        value,
                        StoredNames.knows(record.getClass())
                                ? StoredNames.keyOf(record.getClass(), component.getName())
                                : component.getName());
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether each bill adds up to its total. */
    static boolean addsUp(Result result) {
        return result.runs().stream().flatMap(run -> run.account().stream()).allMatch(account -> {
            double[] amounts =
                    account.bill().stream().mapToDouble(BillItem::amount).toArray();
            double sum = Arrays.stream(amounts).sum();
            return Math.abs(sum - account.measures().getOrDefault(Measure.TOTAL_COST, sum))
                    <= Tolerance.margin(Arrays.stream(amounts).map(Math::abs).sum());
        });
    }
}
