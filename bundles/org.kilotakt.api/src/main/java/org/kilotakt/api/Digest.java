package org.kilotakt.api;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Default;
import org.kilotakt.model.Descriptive;
import org.kilotakt.model.Location;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Study;
import org.kilotakt.study.StudyRequest;

/**
 * A short name for what plans and studies mean, whatever their comments and layout.
 *
 * <p>It hashes a text that spells out all values, which stored digests rest on. A large plan shares windows, profiles and
 * lists among thousands of operations, so past {@link #MOST_SPELT} values the text has their hashes instead. What is
 * shared is hashed once, but sharing never changes the digest.
 */
final class Digest {
    static final int MOST_SPELT = 100_000;

    private static final int BYTES = 12;
    private static final int SHORTEST_HASHED_LIST = 16;
    private static final int BUFFER_LENGTH = 8192;

    private static final ClassValue<List<Part>> PARTS = new ClassValue<>() {
        @Override
        protected List<Part> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents())
                    .filter(part -> part.getType() != Location.class
                            && part.getType() != Places.class
                            && !part.isAnnotationPresent(Descriptive.class)
                            && !(type == Plan.class && part.getName().equals("studies")))
                    .map(Part::of)
                    .toList();
        }
    };

    /** @param unused the value at which it is left out, as {@link Default} gives it; a number for a double */
    private record Part(
            String name, Method accessor, @Nullable Object unused) {
        static Part of(RecordComponent part) {
            Default unused = part.getAnnotation(Default.class);
            return new Part(
                    part.getName(),
                    part.getAccessor(),
                    unused == null
                            ? null
                            : part.getType() == double.class ? Double.valueOf(unused.value()) : unused.value());
        }

        @Nullable
        Object valueIn(Record record) {
            try {
                return accessor.invoke(record);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }

        /** Without printing the value, which may be long. */
        boolean leavesOut(@Nullable Object value) {
            if (unused == null || value instanceof Record || value instanceof Profile) {
                return false;
            } else if (value instanceof List<?> list) {
                return list.isEmpty() && unused.equals("[]");
            } else if (value instanceof Map<?, ?> map) {
                return map.isEmpty() && unused.equals("{}");
            }
            return unused.equals(unused instanceof Double ? value : String.valueOf(value));
        }
    }

    private final MessageDigest hash;
    private final StringBuilder text = new StringBuilder();
    private final Map<Object, String> hashes;
    /** How many more values are spelt out. */
    private long room;

    private Digest(long room, Map<Object, String> hashes) {
        this.room = room;
        this.hashes = hashes;
        try {
            hash = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** @param more what else the result depends on */
    static String of(StudyRequest request, List<?> more) {
        Study inner = request.study() instanceof Study.Compare compare
                ? request.plan().study(compare.study()).orElse(null)
                : request.study() instanceof Study.Settle settle
                        ? request.plan().study(settle.study()).orElse(null)
                        : null;
        return ofValue(Arrays.asList(request.plan(), request.baseline(), request.study(), inner, more));
    }

    static String ofValue(Object value) {
        Digest digest = new Digest(MOST_SPELT, new IdentityHashMap<>());
        digest.describe(value);
        return digest.finish();
    }

    /** Like {@code toString}, but without places in the text and without the plan's other studies. */
    private void describe(@Nullable Object value) {
        room -= value instanceof Profile profile && !profile.isConstant() ? profile.slots() : 1;
        text.append('(');
        if (value instanceof List<?> list) {
            if (room < 0 && list.size() >= SHORTEST_HASHED_LIST) {
                appendHash(list, own -> list.forEach(own::describe));
            } else {
                list.forEach(this::describe);
            }
        } else if (value instanceof Map<?, ?> map) {
            describeEntries(map);
        } else if (value instanceof Record record) {
            describeParts(record);
        } else if (room < 0 && value instanceof Profile profile) {
            if (profile.isConstant()) {
                describeSteps(profile);
            } else {
                appendHash(profile, own -> own.describeSteps(profile));
            }
        } else if (room < 0 && value instanceof Double number) {
            // Its bits are far quicker to print than its digits.
            text.append('#').append(Long.toHexString(Double.doubleToLongBits(number)));
        } else {
            text.append(value);
        }
        text.append(')');
        if (text.length() >= BUFFER_LENGTH) {
            flush();
        }
    }

    /** The order of an immutable map differs from one process to the next. */
    private void describeEntries(Map<?, ?> map) {
        map.entrySet().stream()
                .sorted(Comparator.comparing(entry -> String.valueOf(entry.getKey())))
                .forEach(entry -> {
                    text.append(entry.getKey());
                    describe(entry.getValue());
                });
    }

    private void describeParts(Record record) {
        for (Part part : PARTS.get(record.getClass())) {
            Object value = part.valueIn(record);
            if (!part.leavesOut(value)) {
                text.append(part.name());
                describe(value);
            }
        }
    }

    private void describeSteps(Profile profile) {
        for (int slot = 0; slot < profile.slots(); slot = profile.endOfStep(slot)) {
            text.append(slot);
            describe(profile.at(slot));
        }
        text.append(profile.slots());
    }

    private void appendHash(Object value, Consumer<Digest> content) {
        String known = hashes.get(value);
        if (known == null) {
            Digest own = new Digest(0, hashes);
            content.accept(own);
            known = own.finish();
            hashes.put(value, known);
        }
        text.append('@').append(known);
    }

    private void flush() {
        hash.update(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }

    private String finish() {
        flush();
        return HexFormat.of().formatHex(hash.digest(), 0, BYTES);
    }
}
