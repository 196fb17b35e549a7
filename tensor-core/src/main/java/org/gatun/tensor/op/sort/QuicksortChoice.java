package org.gatun.tensor.op.sort;

import java.util.SplittableRandom;
import org.gatun.tensor.kernel.VectorChoice;
import org.gatun.tensor.op.keys.Words;
import org.jspecify.annotations.Nullable;

/** Offers the {@link Quicksort} of one word width where it beats the {@link RadixSorter}. */
final class QuicksortChoice extends VectorChoice<Quicksort> {
    private static final QuicksortChoice INTS = new QuicksortChoice(false);
    private static final QuicksortChoice LONGS = new QuicksortChoice(true);
    private static final int RUN = 700;
    private static final int SCRATCH_BYTES = 1 << 14;
    private static final long RADIX_NANOS_PER_WORD = 7;

    private final boolean wide;

    private QuicksortChoice(boolean wide) {
        super(RADIX_NANOS_PER_WORD * RUN);
        this.wide = wide;
    }

    /** Returns the quicksort if it is the faster by now, for a job of {@code n} words. */
    static @Nullable Quicksort quicksortFor(boolean wide, long n) {
        return (wide ? LONGS : INTS).loopsFor(RADIX_NANOS_PER_WORD * n);
    }

    @Override
    protected Quicksort create() {
        return new Quicksort(wide ? LongSortLoops.create() : IntSortLoops.create());
    }

    @Override
    protected long scratchBytes() {
        return SCRATCH_BYTES;
    }

    @Override
    protected long time(Quicksort quicksort, long words) {
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < RUN; i++) {
            Words.set(words, i, random.nextLong(), wide);
        }
        long spare = words + SCRATCH_BYTES / 2;
        long start = System.nanoTime();
        quicksort.sort(words, spare, RUN, 1);
        return System.nanoTime() - start;
    }

    @Override
    protected void callEmpty(Quicksort quicksort, long words, int times) {
        SortLoops loops = quicksort.loops();
        for (int call = 0; call < times; call++) {
            loops.partition(words, 0, 0, words, words);
            loops.sortLeaf(words, 0, words);
        }
    }
}
