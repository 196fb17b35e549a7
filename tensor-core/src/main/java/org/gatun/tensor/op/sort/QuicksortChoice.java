package org.gatun.tensor.op.sort;

import java.util.SplittableRandom;
import org.gatun.tensor.kernel.MachineCode;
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

    private static final long WORTH_WRITING = 5000;

    private final boolean wide;

    // Threads that race write equal code.
    private long sorted;
    private @Nullable Quicksort machine;

    private QuicksortChoice(boolean wide) {
        super(RADIX_NANOS_PER_WORD * RUN);
        this.wide = wide;
    }

    /** Returns the quicksort if it is the faster by now, for a job of {@code n} words. */
    static @Nullable Quicksort quicksortFor(boolean wide, long n) {
        Quicksort machine = machineCodeFor(wide, n);
        return machine != null ? machine : (wide ? LONGS : INTS).loopsFor(RADIX_NANOS_PER_WORD * n);
    }

    /** Like {@link #quicksortFor}, for the quicksort in machine code alone. It is written once enough has been sorted. */
    static @Nullable Quicksort machineCodeFor(boolean wide, long n) {
        QuicksortChoice choice = wide ? LONGS : INTS;
        if (!MachineCode.isReadyFor(RADIX_NANOS_PER_WORD * n)) return null;
        choice.sorted += choice.machine == null ? n : 0;
        if (choice.sorted >= WORTH_WRITING) {
            SortLoops loops = MachineSortLoops.of(wide, MachineCode.vectorBytes());
            choice.machine = loops == null ? null : new Quicksort(loops);
            choice.sorted = 0;
        }
        return choice.machine;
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
