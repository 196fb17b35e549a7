package org.gatun.tensor.compile.value;

import java.util.List;
import java.util.Objects;
import org.gatun.tensor.DType;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.Kind;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.NodeBuilder;
import org.gatun.tensor.number.Halves;
import org.gatun.tensor.number.IntegerMath;
import org.jspecify.annotations.Nullable;

/**
 * An element of some dtype inside a loop body. A narrow integer is kept wrapped to its range, and a half float rounded
 * to its precision, so that a fused formula gives what separate operations would.
 */
public final class Value {
    public final DType dtype;

    /** The value, or a complex value's real part. */
    public final Node node;

    /** A complex value's imaginary part, or a half float's 16 bits. */
    private final @Nullable Node second;

    private Value(DType dtype, Node node, @Nullable Node second) {
        this.dtype = dtype;
        this.node = node;
        this.second = second;
    }

    /** Returns the kind of node that holds a dtype, or each of its parts. */
    public static Kind kindOf(DType dtype) {
        return switch (dtype) {
            case BOOL -> Kind.MASK;
            case INT8, INT16, INT32, UINT8, UINT16, UINT32 -> Kind.I32;
            case INT64, UINT64 -> Kind.I64;
            case FLOAT16, BFLOAT16, FLOAT32, COMPLEX64 -> Kind.F32;
            case FLOAT64, COMPLEX128 -> Kind.F64;
            case STRING ->
                throw new IllegalArgumentException("STRING elements are not numbers; keep text and numbers apart");
        };
    }

    public static boolean isHalf(DType dtype) {
        return dtype == DType.FLOAT16 || dtype == DType.BFLOAT16;
    }

    /** Returns a node as a real dtype, wrapping or rounding it as that dtype needs. */
    public static Value of(DType dtype, Node node) {
        if (isHalf(dtype)) {
            Node single = node.kind == Kind.F64 ? HalfBits.roundToOdd(node) : node.to(Kind.F32);
            return ofHalfBits(dtype, HalfBits.encode(dtype, single));
        }
        Node value = node.to(kindOf(dtype));
        int unused = Integer.SIZE - 8 * dtype.byteSize();
        if (dtype.isInteger() && unused > 0) {
            value = dtype.isUnsigned()
                    ? value.and(-1 >>> unused)
                    : value.shl(unused).shr(value.constant(unused));
        }
        return new Value(dtype, value, null);
    }

    public static Value ofHalfBits(DType dtype, Node bits) {
        return new Value(dtype, HalfBits.decode(dtype, bits), bits);
    }

    public static Value truth(Node mask) {
        return new Value(DType.BOOL, mask, null);
    }

    public static Value complex(DType dtype, Node real, Node imaginary) {
        return new Value(dtype, real.to(kindOf(dtype)), imaginary.to(kindOf(dtype)));
    }

    /** Returns the current element of the stream in a slot. */
    public static Value load(NodeBuilder builder, int slot, DType dtype) {
        Node first = builder.load(slot, cell(dtype, 0));
        if (dtype.isComplex()) {
            return complex(dtype, first, builder.load(slot, cell(dtype, 1)));
        }
        if (isHalf(dtype)) {
            return ofHalfBits(dtype, first);
        }
        return dtype == DType.BOOL || dtype.isUnsigned() ? of(dtype, first) : new Value(dtype, first, null);
    }

    /** Returns the writes that put this value into the stream in a slot. */
    public List<Body.Store> storeTo(int slot) {
        Body.Store first =
                new Body.Store(slot, cell(dtype, 0), isHalf(dtype) ? second() : node.to(cell(dtype, 0).kind));
        return dtype.isComplex() ? List.of(first, new Body.Store(slot, cell(dtype, 1), imag())) : List.of(first);
    }

    private static Cell cell(DType dtype, int part) {
        return switch (dtype) {
            case BOOL, INT8, UINT8 -> Cell.I8;
            case INT16, UINT16, FLOAT16, BFLOAT16 -> Cell.I16;
            case COMPLEX64 -> part == 0 ? Cell.REAL32 : Cell.IMAG32;
            case COMPLEX128 -> part == 0 ? Cell.REAL64 : Cell.IMAG64;
            default -> Cell.of(kindOf(dtype));
        };
    }

    private Node second() {
        return Objects.requireNonNull(second);
    }

    /** Returns the imaginary part, which is zero for a real value. */
    public Node imag() {
        return dtype.isComplex() ? second() : node.constant(0);
    }

    /** Returns a float's bits; a half's may carry anything above its 16. */
    public Node bits() {
        return isHalf(dtype) ? second() : node.reinterpret();
    }

    /** Returns another value of this dtype. */
    public Value with(Node result) {
        return of(dtype, result);
    }

    public Value with(Node real, Node imaginary) {
        return complex(dtype, real, imaginary);
    }

    /** Returns this value where the mask is set, and the other elsewhere. */
    public Value orElse(Node mask, Value other) {
        return new Value(
                dtype, mask.select(node, other.node), second == null ? null : mask.select(second, other.second()));
    }

    public Node isNan() {
        if (Typing.isExact(dtype)) {
            return node.builder().constant(Kind.MASK, 0);
        }
        return dtype.isComplex() ? node.isNan().or(imag().isNan()) : node.isNan();
    }

    /** Returns an integer as 64 bits. */
    public Node wide() {
        return dtype == DType.UINT32 ? node.to(Kind.I64).and(0xffff_ffffL) : node.to(Kind.I64);
    }

    /** Converts as NumPy's {@code astype} does. */
    public Value to(DType target) {
        if (target == dtype) {
            return this;
        }
        if (target == DType.BOOL) {
            return truth(dtype.isComplex() ? node.ne(0).or(imag().ne(0)) : node.ne(0));
        }
        if (target.isComplex()) {
            Node real = dtype.isComplex() ? node : to(target.realType()).node;
            return complex(target, real, dtype.isComplex() ? imag() : real.constant(0));
        }
        if (target.isInteger() && !Typing.isExact(dtype)) {
            return of(target, truncated(target));
        }
        if (target == DType.BFLOAT16 && dtype.isInteger() && dtype.byteSize() == Long.BYTES) {
            return with(node.builder().call(Halves.class, "sticky", Kind.I64, node))
                    .to(DType.FLOAT64)
                    .to(target);
        }
        if (dtype == DType.UINT64 && target.isFloating()) {
            boolean single = target == DType.FLOAT32;
            String method = single ? "unsignedToFloat" : "unsignedToDouble";
            return of(target, node.builder().call(IntegerMath.class, method, single ? Kind.F32 : Kind.F64, node));
        }
        Node source = dtype == DType.UINT32 && kindOf(target) != Kind.I32 ? wide() : node;
        return of(target, isHalf(target) && dtype.isInteger() && dtype.byteSize() > 2 ? source.to(Kind.F64) : source);
    }

    private Node truncated(DType target) {
        if (target == DType.UINT64) {
            Node high = node.constant(0x1p63).le(node);
            Node whole = high.select(node.add(-0x1p63), node).to(Kind.I64);
            return high.select(whole.flipSign(), whole);
        }
        return target == DType.UINT32 ? node.to(Kind.I64) : node;
    }
}
