package org.gatun.fft.tile;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Tables by transform length, forgotten together once there are too many. */
final class Cache<T> {
    private static final int CAPACITY = 32;

    private final Map<Long, T> tables = new ConcurrentHashMap<>();

    @Nullable
    T get(long length) {
        return tables.get(length);
    }

    T put(long length, T table) {
        if (tables.size() >= CAPACITY) {
            tables.clear();
        }
        tables.put(length, table);
        return table;
    }
}
