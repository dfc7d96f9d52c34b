package org.kilotakt.api;

import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Default;
import org.kilotakt.model.Location;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Study;
import org.kilotakt.study.StudyRequest;

/** A short name for what plans and studies mean, whatever their comments and layout. */
final class Digest {
    private static final int BYTES = 12;

    private Digest() {}

    /** @param more what else the result depends on */
    static String of(StudyRequest request, List<?> more) {
        Study inner = request.study() instanceof Study.Compare compare
                ? request.plan().study(compare.study()).orElse(null)
                : request.study() instanceof Study.Settle settle
                        ? request.plan().study(settle.study()).orElse(null)
                        : null;
        StringBuilder facts = new StringBuilder();
        describe(Arrays.asList(request.plan(), request.baseline(), request.study(), inner, more), facts);
        try {
            byte[] hash =
                    MessageDigest.getInstance("SHA-256").digest(facts.toString().getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(hash, 0, BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Like {@code toString}, but without places in the text and without the plan's other studies. */
    private static void describe(@Nullable Object value, StringBuilder facts) {
        facts.append('(');
        if (value instanceof List<?> list) {
            list.forEach(element -> describe(element, facts));
        } else if (value instanceof Map<?, ?> map) {
            // The order of an immutable map differs from one process to the next.
            map.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> String.valueOf(entry.getKey())))
                    .forEach(entry -> describe(entry.getValue(), facts.append(entry.getKey())));
        } else if (value instanceof Record record) {
            for (RecordComponent part : record.getClass().getRecordComponents()) {
                Default unused = part.getAnnotation(Default.class);
                if (part.getType() != Location.class
                        && part.getType() != Places.class
                        && !(unused != null && unused.value().equals(String.valueOf(valueOf(part, record))))
                        && !(record instanceof Plan && part.getName().equals("studies"))) {
                    describe(valueOf(part, record), facts.append(part.getName()));
                }
            }
        } else {
            facts.append(value);
        }
        facts.append(')');
    }

    private static @Nullable Object valueOf(RecordComponent part, Record record) {
        try {
            return part.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
