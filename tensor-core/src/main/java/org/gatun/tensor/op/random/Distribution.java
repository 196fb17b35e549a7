package org.gatun.tensor.op.random;

import org.gatun.tensor.DType;
import org.gatun.tensor.compile.Elementwise;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.value.ElementFunction;
import org.gatun.tensor.compile.value.Typing;
import org.gatun.tensor.compile.value.Value;

/** Draws as functions for {@link Elementwise#generate}. The first scalar is the state that the first word is a mix of. */
enum Distribution implements ElementFunction {
    /** Takes the start, the length and the open end of a range. A value that rounds up to the end becomes the start. */
    UNIFORM,
    /** Is {@link #UNIFORM} from 0 to 1 in a dtype that holds the fraction exactly. */
    FRACTION,
    /** Takes the least integer and the number of integers. */
    INTEGERS,
    /** Whether the top 53 bits are below a threshold. */
    BERNOULLI;

    private static final long LOW_HALF = 0xffff_ffffL;

    @Override
    public Typing typing() {
        return Typing.UNCHANGED;
    }

    @Override
    public Value lower(Value[] args) {
        DType dtype = args[0].dtype;
        Node state = args[2].node;
        Node word = SplitMix.mix(state.add(Elementwise.number(args).mul(state.bitsConstant(SplitMix.GAMMA))));
        return switch (this) {
            case UNIFORM -> {
                Node fraction = dtype == DType.FLOAT32
                        ? word.ushr(40).to(Kind.I32).to(Kind.F64).mul(0x1p-24)
                        : word.ushr(11).to(Kind.F64).mul(0x1p-53);
                Value value = Value.of(dtype, args[3].node.add(args[4].node.mul(fraction)));
                yield value.orElse(value.node.lt(args[5].node.to(value.node.kind)), args[3].to(dtype));
            }
            case FRACTION ->
                Value.of(
                        dtype,
                        dtype == DType.FLOAT32
                                ? word.ushr(40).to(Kind.I32).to(Kind.F32).mul(0x1p-24)
                                : word.ushr(11).to(Kind.F64).mul(0x1p-53));
            case INTEGERS -> Value.of(dtype, args[3].node.add(below(word, args[4].node)));
            case BERNOULLI -> Value.truth(word.ushr(11).lt(args[3].node));
        };
    }

    /** Does what {@link SplitMix#below} does for the words that it accepts at once. */
    private static Node below(Node word, Node bound) {
        Node middle = word.ushr(32)
                .mul(bound.and(LOW_HALF))
                .add(word.and(LOW_HALF).mul(bound.and(LOW_HALF)).ushr(32));
        Node crossed = word.and(LOW_HALF).mul(bound.ushr(32)).add(middle.and(LOW_HALF));
        Node high = word.ushr(32).mul(bound.ushr(32)).add(middle.ushr(32)).add(crossed.ushr(32));
        return high.orCall(word.mul(bound).flipSign().lt(bound.flipSign()), SplitMix.class, "below", word, bound);
    }
}
