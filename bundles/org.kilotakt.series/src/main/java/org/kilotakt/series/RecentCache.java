package org.kilotakt.series;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Map;

/** The last results of slow work on files. They give way when memory runs short. */
final class RecentCache<K, V> {
    interface Work<V> {
        V run() throws SeriesException;
    }

    private static final int LEAST_WEIGHT = FileLimits.FILE_BYTES / 32;

    private final Cache<Map.Entry<K, Integer>, V> kept = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .softValues()
            .maximumWeight(FileLimits.FILE_BYTES)
            .<Map.Entry<K, Integer>, V>weigher((key, value) -> Math.max(LEAST_WEIGHT, key.getValue()))
            .build();

    /** @param weight in bytes of the file behind it; all results together stay within those of one largest file */
    V get(K key, String name, int weight, Work<V> work) throws SeriesException {
        V value = kept.getIfPresent(Map.entry(key, weight));
        try {
            value = value == null ? work.run() : value;
        } catch (OutOfMemoryError e) {
            // All that the work held is free again here.
            throw new SeriesException(
                    SeriesException.Cause.FILE,
                    name + " does not fit into the " + Runtime.getRuntime().maxMemory() / FileLimits.MEGABYTE
                            + " MB of memory that Java has",
                    FileLimits.REMEDY);
        }
        kept.put(Map.entry(key, weight), value);
        return value;
    }
}
