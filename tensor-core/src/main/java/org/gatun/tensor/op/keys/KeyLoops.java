package org.gatun.tensor.op.keys;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.compile.loop.RunLoop;
import org.jspecify.annotations.Nullable;

/** The loops of one {@link KeyCodec} over native arrays. Those with an answer need a {@code word} of scratch memory. */
public final class KeyLoops {
    private static final List<KeyLoops> KNOWN = new ArrayList<>();

    private enum Job {
        ENCODE,
        DECODE,
        LARGEST,
        ALTERED,
        IMPROVE
    }

    private final KeyCodec codec;
    private final Cell element;
    private final Cell key;
    private final @Nullable RunLoop[] loops = new RunLoop[Job.values().length];

    private KeyLoops(KeyCodec codec) {
        this.codec = codec;
        this.key = codec.isWide() ? Cell.I64 : Cell.I32;
        this.element = codec.byteSize() == 1 ? Cell.I8 : codec.byteSize() == 2 ? Cell.I16 : key;
    }

    public static synchronized KeyLoops of(KeyCodec codec) {
        for (KeyLoops known : KNOWN) {
            if (known.codec.isSameAs(codec)) return known;
        }
        KNOWN.add(new KeyLoops(codec));
        return KNOWN.getLast();
    }

    public void encode(long elements, long keys, long n) {
        loop(Job.ENCODE).run(n, elements, keys, 0, 0);
    }

    /** Turns keys back into elements; those as wide as the keys may take their place. */
    public void decode(long keys, long elements, long n) {
        loop(Job.DECODE).run(n, elements, keys, 0, 0);
    }

    /** Returns the largest key of some elements. */
    public long largest(long elements, long n, long word) {
        return fold(Job.LARGEST, elements, n, word);
    }

    /** Returns whether some element is not what its key decodes to, as a negative zero and a NaN are. */
    public boolean altersAny(long elements, long n, long word) {
        return fold(Job.ALTERED, elements, n, word) > 0;
    }

    /** Wherever the key of an element exceeds {@code best}, stores it there and stores {@code row} in {@code rows}. */
    public void improve(long elements, long best, long rows, long n, int row) {
        loop(Job.IMPROVE).run(n, elements, best, rows, row);
    }

    private long fold(Job job, long elements, long n, long word) {
        Words.set(word, 0, least(), codec.isWide());
        loop(job).run(n, elements, word, 0, 0);
        return Words.get(word, 0, codec.isWide());
    }

    private long least() {
        return codec.isWide() ? Long.MIN_VALUE : Integer.MIN_VALUE;
    }

    /** Threads that race here make equal loops, whose fields are final. */
    private RunLoop loop(Job job) {
        RunLoop loop = loops[job.ordinal()];
        if (loop == null) {
            Body body = body(job, new NodeBuilder());
            loop = body.fold() == null
                    ? new RunLoop(body, element.bytes, key.bytes, key.bytes)
                    : new RunLoop(body, element.bytes);
            loops[job.ordinal()] = loop;
        }
        return loop;
    }

    private Body body(Job job, NodeBuilder builder) {
        Node bits = builder.load(0, element);
        return switch (job) {
            case ENCODE -> new Body(builder, List.of(new Body.Store(1, key, codec.key(bits))), null);
            case DECODE ->
                new Body(builder, List.of(new Body.Store(0, element, codec.bits(builder.load(1, key)))), null);
            case LARGEST -> maximum(codec.key(bits));
            case ALTERED ->
                maximum(bits.eq(bits.bitsConstant(codec.sign()))
                        .or(bits.bitsConstant(codec.limit()).lt(bits.and(codec.magnitude())))
                        .to(key.kind));
            case IMPROVE -> {
                Node best = builder.load(1, key);
                Node row = best.lt(codec.key(bits)).select(builder.parameter(3).to(key.kind), builder.load(2, key));
                yield new Body(
                        builder,
                        List.of(new Body.Store(2, key, row), new Body.Store(1, key, best.max(codec.key(bits)))),
                        null);
            }
        };
    }

    private Body maximum(Node term) {
        NodeBuilder builder = term.builder();
        Node state = builder.state(0, key.kind);
        return new Body(
                builder,
                List.of(),
                new Body.Fold(
                        List.of(1),
                        List.of(term.bitsConstant(least())),
                        List.of(state.max(term)),
                        List.of(state.max(builder.otherState(0, key.kind))),
                        Body.Order.ANY));
    }
}
