package org.gatun.tensor.op.search;

import org.gatun.tensor.kernel.TileLoop;
import org.gatun.tensor.kernel.Tiles;
import org.gatun.tensor.op.keys.ElementOrder;
import org.gatun.tensor.op.keys.KeyCodec;
import org.gatun.tensor.op.keys.KeyTable;

/** Looks real values up in a sorted vector, and writes their positions or whether they are there. */
final class KeyLookup extends TileLoop {
    /** What is written for each value. */
    enum Answer {
        BEFORE_EQUALS,
        AFTER_EQUALS,
        PRESENT,
        ABSENT
    }

    private final KeyCodec codec;
    private final long values;
    private final KeyTable table;
    private final long length;
    private final Answer answer;
    private final long output;

    KeyLookup(ElementOrder.OfKeys operands, long count, long length, Answer answer, long output) {
        this.codec = operands.codec();
        this.values = operands.left();
        this.table = new KeyTable(codec, operands.right(), length, count);
        this.length = length;
        this.answer = answer;
        this.output = output;
    }

    @Override
    protected void tile(Tiles tiles, long first, int count) {
        long[] keys = tiles.longs(0);
        long[] ranks = tiles.longs(1);
        codec.read(tiles, values + first * codec.byteSize(), keys, count);
        table.rank(keys, ranks, count, answer == Answer.AFTER_EQUALS);
        if (answer == Answer.PRESENT || answer == Answer.ABSENT) {
            mark(keys, ranks, tiles.bytes(), count);
            tiles.write(tiles.bytes(), output + first, count);
        } else {
            tiles.write(ranks, output + first * Long.BYTES, (long) count * Long.BYTES);
        }
    }

    private void mark(long[] keys, long[] ranks, byte[] marks, int count) {
        int flip = answer == Answer.ABSENT ? 1 : 0;
        boolean floating = codec.isFloating();
        long nan = codec.excessKey();
        for (int i = 0; i < count; i++) {
            boolean found = length > 0
                    && table.keyAt(Math.min(ranks[i], length - 1)) == keys[i]
                    && !(floating && keys[i] == nan);
            marks[i] = (byte) ((found ? 1 : 0) ^ flip);
        }
    }
}
