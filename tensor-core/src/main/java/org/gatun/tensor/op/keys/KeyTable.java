package org.gatun.tensor.op.keys;

import java.util.Arrays;
import org.gatun.tensor.kernel.Tiles;
import org.jspecify.annotations.Nullable;

/** Sorted real elements, in which a tile of keys is looked up at once. Any thread may use it while they are pinned. */
public final class KeyTable {
    private final KeyCodec codec;
    private final long elements;
    private final long length;

    /** All the keys, where they fit the cache and enough look-ups repay the copy. */
    private final long @Nullable [] copy;

    public KeyTable(KeyCodec codec, long elements, long length, long lookups) {
        this.codec = codec;
        this.elements = elements;
        this.length = length;
        long[] keys = length <= Tiles.LARGE && length / 8 <= lookups ? new long[(int) length] : null;
        if (keys != null) {
            Tiles.ofThisThread().load(elements, codec.byteSize(), keys, keys.length);
            codec.encode(keys, keys, keys.length);
        }
        this.copy = keys;
    }

    public long keyAt(long i) {
        return copy != null ? copy[(int) i] : codec.keyAt(elements, i);
    }

    /**
     * Finds how many elements lie below each of {@code n} keys, or with {@code after} not above it. All the searches take each step together, so that their loads overlap.
     */
    public void rank(long[] keys, long[] ranks, int n, boolean after) {
        Arrays.fill(ranks, 0, n, 0);
        for (long left = length; left > 0; left -= Math.max(1, left >>> 1)) {
            if (copy != null) {
                step(copy, keys, ranks, n, (int) left >>> 1, after);
            } else {
                step(keys, ranks, n, left >>> 1, after);
            }
        }
    }

    private static void step(long[] table, long[] keys, long[] ranks, int n, int half, boolean after) {
        long gain = Math.max(1, half);
        for (int i = 0; i < n; i++) {
            long probe = table[(int) ranks[i] + half];
            ranks[i] += gain & (after ? ~KeyCodec.below(keys[i], probe) : KeyCodec.below(probe, keys[i]));
        }
    }

    private void step(long[] keys, long[] ranks, int n, long half, boolean after) {
        long gain = Math.max(1, half);
        for (int i = 0; i < n; i++) {
            long probe = codec.keyAt(elements, ranks[i] + half);
            ranks[i] += gain & (after ? ~KeyCodec.below(keys[i], probe) : KeyCodec.below(probe, keys[i]));
        }
    }
}
