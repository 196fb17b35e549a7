package org.gatun.fft.tile;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;

/** Tables by transform length, forgotten together once there are too many. */
final class Cache<T> {
    private static final int CAPACITY = 32;

    private final Map<Long, T> tables = new ConcurrentHashMap<>();
    private final LongFunction<T> factory;

    Cache(LongFunction<T> factory) {
        this.factory = factory;
    }

    T get(long length) {
        T table = tables.get(length);
        if (table == null) {
            table = factory.apply(length);
            if (tables.size() >= CAPACITY) {
                tables.clear();
            }
            tables.put(length, table);
        }
        return table;
    }
}
