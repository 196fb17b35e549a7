package org.gatun.tensor.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A loop written by hand that takes a range a tile at a time, in {@link Tiles}. It is a class because a lambda takes
 * milliseconds to link. Its results must not depend on where the range is cut.
 */
public abstract class TileLoop implements Split.Task {
    /**
     * A class of loops stays on one thread for so many elements. Until the JIT has optimised it, threads would fight
     * over its profile's counters, and take the compiler's core.
     */
    private static final long COLD = 1 << 21;

    /** The JIT compiles a method after a hundred calls, however short, so a class begins with short tiles. */
    private static final int SHORT_CALLS = 256;

    private static final int SHORT = 16;

    /** The elements that each class has done. Updates race, and a lost one only delays the threads. */
    private static final Map<Class<?>, long[]> DONE = new ConcurrentHashMap<>();

    private long shortUntil;

    protected TileLoop() {}

    /** Handles {@code count} elements, at most a tile of them, from number {@code first} on. */
    protected abstract void tile(Tiles tiles, long first, int count);

    /** Returns whether work of a kind is still better done on one thread, and counts the elements that it does now. */
    public static boolean isCold(Class<?> kind, long elements) {
        return elements > Tiles.LENGTH && count(kind, elements) < COLD && elements < 4 * COLD;
    }

    /** Returns {@code grain}, or while work of a kind {@linkplain #isCold is cold} one that leaves it to one thread. */
    public static long grain(Class<?> kind, long elements, long grain) {
        return isCold(kind, elements) ? Long.MAX_VALUE : grain;
    }

    private static long count(Class<?> kind, long elements) {
        long[] done = DONE.get(kind);
        if (done == null) {
            done = new long[1];
            DONE.put(kind, done);
        }
        long before = done[0];
        if (before < COLD) done[0] = before + elements;
        return before;
    }

    /** Handles {@code size} elements, with threads that each get at least {@code grain}. */
    public final void runAll(long size, long grain) {
        long before = size > Tiles.LENGTH ? count(getClass(), size) : COLD;
        shortUntil = before == 0 && size > 8L * SHORT * SHORT_CALLS ? SHORT * SHORT_CALLS : 0;
        Split.of(size, before < COLD && size < 4 * COLD ? size : grain).run(this);
    }

    @Override
    public final void run(int part, long from, long to) {
        Tiles tiles = Tiles.ofThisThread();
        for (long first = from; first < to; ) {
            int count = (int) Math.min(first < shortUntil ? SHORT : Tiles.LENGTH, to - first);
            tile(tiles, first, count);
            first += count;
        }
    }
}
