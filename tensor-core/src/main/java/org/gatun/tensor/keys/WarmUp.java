package org.gatun.tensor.keys;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.gatun.tensor.DType;
import org.gatun.tensor.emit.Vectors;

/**
 * Chooses between the scalar and the vector loops of one key width. Vector code is a hundred times slower than scalar
 * code until the JIT has optimised it, so once there has been enough work a daemon thread exercises it, and callers get
 * it only after it has won a race.
 */
final class WarmUp implements Runnable {
    private static final long PATIENCE = 1 << 20;
    private static final int SHORT_RUN = 70;
    private static final int LONG_RUN = 1024;
    private static final int CALLS_PER_ROUND = 100;
    private static final int MAX_ROUNDS = 1000;
    private static final long PAUSE_NANOS = 2_000_000;

    private final boolean wide;
    private final AtomicLong work = new AtomicLong();
    private volatile KeyLoops current;

    WarmUp(boolean wide) {
        this.wide = wide;
        this.current = new KeyLoops(wide);
    }

    KeyLoops loopsFor(long elements) {
        if (work.get() < PATIENCE) {
            long before = work.getAndAdd(Math.min(elements, PATIENCE));
            if (before < PATIENCE && elements >= PATIENCE - before && Vectors.ENABLED) {
                Thread thread = new Thread(null, this, "gatun-key-warmer", 0, false);
                thread.setDaemon(true);
                thread.setContextClassLoader(null);
                thread.start();
            }
        }
        return current;
    }

    @Override
    public void run() {
        KeyLoops vector = wide ? LongKeyLoops.create() : IntKeyLoops.create();
        List<DType> dtypes = wide ? List.of(DType.FLOAT64) : List.of(DType.FLOAT32, DType.INT16, DType.INT8);
        List<KeyCodec> codecs =
                dtypes.stream().map(dtype -> KeyCodec.of(dtype, false)).toList();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment data = arena.allocateFrom(
                    ValueLayout.JAVA_LONG,
                    new SplittableRandom(0).longs(4 * LONG_RUN).toArray());
            for (int round = 0; round < MAX_ROUNDS; round++) {
                for (int call = 0; call < CALLS_PER_ROUND; call++) {
                    time(vector, codecs.get(call % codecs.size()), data.address(), SHORT_RUN);
                }
                if (codecs.stream()
                        .allMatch(codec -> time(vector, codec, data.address(), LONG_RUN)
                                < time(current, codec, data.address(), LONG_RUN))) {
                    current = vector;
                    return;
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    private static long time(KeyLoops loops, KeyCodec codec, long elements, int n) {
        long stride = (long) LONG_RUN * Long.BYTES;
        long keys = elements + stride;
        long start = System.nanoTime();
        loops.encode(codec, elements, keys, n);
        loops.max(keys, n);
        loops.improve(keys + stride, keys + 2 * stride, keys, n, 1);
        loops.decode(codec, keys, keys, n);
        return System.nanoTime() - start;
    }
}
