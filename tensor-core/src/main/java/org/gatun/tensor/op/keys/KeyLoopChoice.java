package org.gatun.tensor.op.keys;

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
        DType[] dtypes = wide ? new DType[] {DType.FLOAT64} : new DType[] {DType.FLOAT32, DType.INT16, DType.INT8};
        this.codecs = new KeyCodec[dtypes.length];
        for (int i = 0; i < codecs.length; i++) codecs[i] = KeyCodec.of(dtypes[i], false);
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
