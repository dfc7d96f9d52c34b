package org.kilotakt.series;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The last few results of slow work. They give way when memory runs short. */
final class RecentCache<K, V> {
    interface Work<V> {
        V run() throws SeriesException;
    }

    private record Kept<V>(SoftReference<V> value, long weight) {}

    private static final int MOST = 32;

    private final Map<K, Kept<V>> kept = new LinkedHashMap<>(MOST, 0.75f, true);

    /** @param weight in bytes of the file behind it; all results together stay within those of one largest file */
    V get(K key, String name, long weight, Work<V> work) throws SeriesException {
        V value = find(key);
        if (value == null) {
            value = attempt(work, name);
            keep(key, new Kept<>(new SoftReference<>(value), weight));
        }
        return value;
    }

    private V attempt(Work<V> work, String name) throws SeriesException {
        try {
            return work.run();
        } catch (OutOfMemoryError e) {
            // All that the work held is free again here.
            throw new SeriesException(
                    SeriesException.Cause.FILE,
                    name + " does not fit into the " + Runtime.getRuntime().maxMemory() / FileLimits.MEGABYTE
                            + " MB of memory that Java has",
                    FileLimits.REMEDY);
        }
    }

    private synchronized @Nullable V find(K key) {
        Kept<V> found = kept.get(key);
        return found == null ? null : found.value().get();
    }

    private synchronized void keep(K key, Kept<V> value) {
        kept.put(key, value);
        while (kept.size() > MOST
                || kept.values().stream().mapToLong(Kept::weight).sum() > FileLimits.FILE_BYTES) {
            kept.remove(kept.keySet().iterator().next());
        }
    }
}
