package org.gatun.tensor.op.keys;

import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.kernel.VectorChoice;

/** Chooses between the scalar and the vector {@link KeyLoops} of one key width. */
final class KeyLoopChoice extends VectorChoice<KeyLoops> {
    private static final int RUN = 259;
    private static final int SCRATCH_BYTES = 1 << 14;
    private static final int STRIDE = SCRATCH_BYTES / 4;

    private final boolean wide;
    private final KeyLoops scalar;
    private final KeyCodec[] codecs;

    KeyLoopChoice(boolean wide) {
        super(6L * RUN);
        this.wide = wide;
        this.scalar = new KeyLoops(wide);
        this.codecs = (wide ? Stream.of(DType.FLOAT64) : Stream.of(DType.FLOAT32, DType.INT16, DType.INT8))
                .map(dtype -> KeyCodec.of(dtype, false))
                .toArray(KeyCodec[]::new);
    }

    KeyLoops fastestFor(long elements) {
        KeyLoops vector = loopsFor(elements);
        return vector == null ? scalar : vector;
    }

    @Override
    protected KeyLoops create() {
        return wide ? LongKeyLoops.create() : IntKeyLoops.create();
    }

    @Override
    protected long scratchBytes() {
        return SCRATCH_BYTES;
    }

    @Override
    protected long time(KeyLoops loops, long scratch) {
        long start = System.nanoTime();
        run(loops, scratch, RUN, 1);
        return System.nanoTime() - start;
    }

    @Override
    protected void callEmpty(KeyLoops loops, long scratch, int times) {
        run(loops, scratch, 0, times);
    }

    private void run(KeyLoops loops, long elements, int n, int times) {
        long keys = elements + STRIDE;
        for (int call = 0; call < times; call++) {
            for (KeyCodec codec : codecs) {
                loops.encode(codec, elements, keys, n);
            }
            loops.improve(keys + STRIDE, keys + 2 * STRIDE, keys, n, 1);
            loops.decode(codecs[0], keys, keys, n);
        }
    }
}
