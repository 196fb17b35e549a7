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
 * it only after it has won a race. Nearly all of those calls are empty: they count towards compilation too, and real
 * ones would make the slow fallback code hot and occupy the compiler for seconds.
 */
final class WarmUp implements Runnable {
    private static final long PATIENCE = 1 << 20;
    private static final int RUN = 259;
    private static final int EMPTY_CALLS = 600;
    private static final int EAGER_ROUNDS = 16;
    private static final int ROUNDS_PER_TRIAL = 8;
    private static final int MAX_ROUNDS = 4000;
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
                    new SplittableRandom(0).longs(4 * RUN).toArray());
            for (int round = 0; round < MAX_ROUNDS; round++) {
                if ((round < EAGER_ROUNDS || round % ROUNDS_PER_TRIAL == 0)
                        && wins(vector, codecs, data.address())
                        && round >= EAGER_ROUNDS) {
                    current = vector;
                    return;
                }
                for (int call = 0; call < EMPTY_CALLS; call++) {
                    time(vector, codecs.get(call % codecs.size()), data.address(), 0);
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    private boolean wins(KeyLoops vector, List<KeyCodec> codecs, long data) {
        boolean wins = true;
        for (KeyCodec codec : codecs) {
            long scalarNanos = time(current, codec, data, RUN);
            long nanos = time(vector, codec, data, RUN);
            // A call after a pause finds the caches cold, so a near miss gets a second try.
            wins &= nanos < 16 * scalarNanos && time(vector, codec, data, RUN) < scalarNanos;
        }
        return wins;
    }

    private static long time(KeyLoops loops, KeyCodec codec, long elements, int n) {
        long stride = (long) RUN * Long.BYTES;
        long keys = elements + stride;
        long start = System.nanoTime();
        loops.encode(codec, elements, keys, n);
        loops.improve(keys + stride, keys + 2 * stride, keys, n, 1);
        return System.nanoTime() - start;
    }
}
