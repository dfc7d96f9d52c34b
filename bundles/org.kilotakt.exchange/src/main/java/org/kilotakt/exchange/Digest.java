package org.kilotakt.exchange;

import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.Sha256;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Places;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Records;

/**
 * A short name for what plans and studies mean, whatever their comments and layout. It hashes the names and values of
 * their components. One that is absent is left out, so a new clause changes no digest of a plan without it.
 */
public final class Digest {
    /** Raised when an unchanged plan gets another digest. A result with an older one is compared by its texts and data. */
    private static final String VERSION = "v2-";

    private static final int BYTES = 12;
    private static final int SHORTEST_SHARED_LIST = 16;
    private static final Map<RecordComponent, Boolean> MAY_BE_NULL = new ConcurrentHashMap<>();

    private final MessageDigest hash = Sha256.start();
    private final ByteBuffer number = ByteBuffer.allocate(1 + Long.BYTES);
    /** A large plan shares profiles and lists among thousands of operations, so each is hashed once. */
    private final Map<Object, byte[]> shared;

    private Digest(Map<Object, byte[]> shared) {
        this.shared = shared;
    }

    /** @param value made of records, lists, maps, profiles, and values whose text says all about them */
    public static String of(Object value) {
        Digest digest = new Digest(new IdentityHashMap<>());
        digest.add(value);
        return VERSION + HexFormat.of().formatHex(digest.hash.digest(), 0, BYTES);
    }

    /** Whether it can be compared with those of this release. */
    public static boolean isCurrent(String digest) {
        return digest.startsWith(VERSION);
    }

    private void add(@Nullable Object value) {
        if (value instanceof Profile profile) {
            addShared(profile, own -> own.addSteps(profile));
        } else if (value instanceof List<?> list) {
            add('[', list.size());
            if (list.size() < SHORTEST_SHARED_LIST) {
                list.forEach(this::add);
            } else {
                addShared(list, own -> list.forEach(own::add));
            }
        } else if (value instanceof Map<?, ?> map) {
            addEntries(map);
        } else if (value instanceof Measure measure && !(measure instanceof DerivedMeasure)) {
            add(measure.key());
        } else if (value instanceof Places places) {
            add(places.omissions());
        } else if (value instanceof Record record) {
            addComponents(record);
        } else if (value instanceof Number each) {
            add('#', Double.doubleToLongBits(each.doubleValue() + 0.0));
        } else {
            byte[] text = String.valueOf(value).getBytes(StandardCharsets.UTF_8);
            add(value == null ? '-' : '"', text.length);
            hash.update(text);
        }
    }

    /** The order of an immutable map differs from one process to the next. */
    private void addEntries(Map<?, ?> map) {
        add('{', map.size());
        map.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey() instanceof Measure measure
                        ? measure.key()
                        : entry.getKey().toString()))
                .forEach(entry -> {
                    add(entry.getKey());
                    add(entry.getValue());
                });
    }

    private void addComponents(Record record) {
        Records.Shape shape = Records.shapeOf(record.getClass());
        @Nullable Object[] values = shape.valuesIn(record);
        add('(', 0);
        for (int index = 0; index < values.length; index++) {
            RecordComponent component = shape.components().get(index);
            if (component.getType() != Location.class && !isAbsent(values[index], component)) {
                add('=', component.getName().hashCode());
                add(values[index]);
            }
        }
        add(')', 0);
    }

    private static boolean isAbsent(@Nullable Object value, RecordComponent component) {
        if (component.getType().isPrimitive()) {
            return value instanceof Number each ? each.doubleValue() == 0 : Boolean.FALSE.equals(value);
        }
        // Where a list may be null, an empty one says something else.
        return value == null
                || (value instanceof List<?> list && list.isEmpty() || value instanceof Map<?, ?> map && map.isEmpty())
                        && !MAY_BE_NULL.computeIfAbsent(
                                component, key -> key.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }

    private void addSteps(Profile profile) {
        for (int slot = 0; slot < profile.slots(); slot = profile.endOfStep(slot)) {
            add('@', slot);
            add(profile.at(slot));
        }
        add('@', profile.slots());
        Optional.ofNullable(profile.courses()).ifPresent(this::add);
    }

    private void addShared(Object value, Consumer<Digest> content) {
        byte[] known = shared.get(value);
        if (known == null) {
            Digest own = new Digest(shared);
            content.accept(own);
            known = own.hash.digest();
            shared.put(value, known);
        }
        add('*', 0);
        hash.update(known);
    }

    private void add(char kind, long value) {
        hash.update(number.clear().put((byte) kind).putLong(value).array());
    }
}
