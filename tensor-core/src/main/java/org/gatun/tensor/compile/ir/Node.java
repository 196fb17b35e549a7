package org.gatun.tensor.compile.ir;

import org.gatun.tensor.kernel.FusedMultiplyAdd;
import org.jspecify.annotations.Nullable;

/** A value in a loop body. Its methods build further values; a Java number becomes a constant of this node's kind. */
public final class Node {
    public final Prim prim;
    public final Kind kind;

    /** A constant's bits, a slot, or the number of a part of the state. */
    public final long number;

    /** A load's {@link Cell} by name, or a call's class and method as {@code java.lang.Math#sin}. */
    public final String name;

    /** The position in the builder, after every argument. */
    public final int id;

    private final NodeBuilder builder;
    final Node[] args;
    private final String key;
    private @Nullable Cell cell;

    Node(NodeBuilder builder, String key, Prim prim, Kind kind, long number, String name, Node[] args) {
        this.builder = builder;
        this.id = builder.size();
        this.key = key;
        this.prim = prim;
        this.kind = kind;
        this.number = number;
        this.name = name;
        this.args = args;
    }

    public NodeBuilder builder() {
        return builder;
    }

    public int arity() {
        return args.length;
    }

    public Node arg(int i) {
        return args[i];
    }

    public Cell cell() {
        if (cell == null) {
            cell = Cell.valueOf(name);
        }
        return cell;
    }

    /** Returns a text that is equal for the same operation on the arguments of the same ids. */
    String key() {
        return key;
    }

    /** Returns a constant of this node's kind. */
    public Node constant(double value) {
        return builder.constant(kind, value);
    }

    /** Returns an integer constant of this node's kind, exactly. */
    public Node bitsConstant(long bits) {
        return builder.bits(kind, bits);
    }

    private Node with(Prim op, Kind result, Node other) {
        if (other.kind != kind) {
            throw new IllegalStateException(op + " of " + kind + " and " + other.kind);
        }
        return builder.node(op, result, 0, "", this, other);
    }

    public Node add(Node other) {
        return with(Prim.ADD, kind, other);
    }

    public Node add(double value) {
        return add(constant(value));
    }

    public Node sub(Node other) {
        return with(Prim.SUB, kind, other);
    }

    public Node mul(Node other) {
        return with(Prim.MUL, kind, other);
    }

    public Node mul(double value) {
        return mul(constant(value));
    }

    public Node div(Node other) {
        return with(Prim.DIV, kind, other);
    }

    /** Returns {@code this * factor + addend}, rounded once where the processor can, and otherwise twice. */
    public Node fma(Node factor, Node addend) {
        return FusedMultiplyAdd.IN_HARDWARE
                ? builder.node(Prim.FMA, kind, 0, "", this, factor, addend)
                : mul(factor).add(addend);
    }

    /** Like {@link #fma} of doubles that nearly cancel, where the product's low bits count on every processor. */
    public Node residual(Node factor, Node addend) {
        if (FusedMultiplyAdd.IN_HARDWARE) {
            return fma(factor, addend);
        }
        Node product = mul(factor);
        Node high = upperHalf();
        Node otherHigh = factor.upperHalf();
        Node error = high.mul(otherHigh).sub(product).add(high.mul(factor.sub(otherHigh)));
        return product.add(addend)
                .add(error.add(sub(high).mul(otherHigh)).add(sub(high).mul(factor.sub(otherHigh))));
    }

    private Node upperHalf() {
        Node spread = mul(FusedMultiplyAdd.SPLITTER);
        return spread.sub(spread.sub(this));
    }

    public Node fma(double factor, Node addend) {
        return fma(constant(factor), addend);
    }

    /** Returns the rounding error of {@code this * factor}. */
    public Node productError(Node factor) {
        return residual(factor, mul(factor).neg());
    }

    public Node neg() {
        return kind.isFloat()
                ? builder.node(Prim.NEG, kind, 0, "", this)
                : constant(0).sub(this);
    }

    public Node abs() {
        return kind.isFloat() ? builder.node(Prim.ABS, kind, 0, "", this) : lt(0).select(neg(), this);
    }

    public Node sqrt() {
        return builder.node(Prim.SQRT, kind, 0, "", this);
    }

    /** As {@link Math#min}: NaN wins, and -0 is below +0. */
    public Node min(Node other) {
        return with(Prim.MIN, kind, other);
    }

    public Node max(Node other) {
        return with(Prim.MAX, kind, other);
    }

    public Node and(Node other) {
        return with(Prim.AND, kind, other);
    }

    public Node and(long bits) {
        return and(bitsConstant(bits));
    }

    public Node or(Node other) {
        return with(Prim.OR, kind, other);
    }

    public Node xor(Node other) {
        return with(Prim.XOR, kind, other);
    }

    public Node not() {
        return kind == Kind.MASK ? builder.node(Prim.NOT, kind, 0, "", this) : xor(constant(-1));
    }

    public Node shl(Node count) {
        return with(Prim.SHL, kind, count);
    }

    public Node shl(int count) {
        return shl(constant(count));
    }

    public Node shr(Node count) {
        return with(Prim.SHR, kind, count);
    }

    public Node ushr(Node count) {
        return with(Prim.USHR, kind, count);
    }

    public Node ushr(int count) {
        return ushr(constant(count));
    }

    public Node eq(Node other) {
        return kind == Kind.MASK ? xor(other).not() : with(Prim.EQ, Kind.MASK, other);
    }

    public Node eq(double value) {
        return eq(constant(value));
    }

    public Node ne(Node other) {
        return kind == Kind.MASK ? xor(other) : with(Prim.NE, Kind.MASK, other);
    }

    public Node ne(double value) {
        return ne(constant(value));
    }

    public Node lt(Node other) {
        return kind == Kind.MASK ? not().and(other) : with(Prim.LT, Kind.MASK, other);
    }

    public Node lt(double value) {
        return lt(constant(value));
    }

    public Node le(Node other) {
        return kind == Kind.MASK ? not().or(other) : with(Prim.LE, Kind.MASK, other);
    }

    public Node gt(double value) {
        return constant(value).lt(this);
    }

    public Node isNan() {
        return ne(this);
    }

    /** Returns an integer that orders, as signed, the way this one does as unsigned. */
    public Node flipSign() {
        return xor(bitsConstant(1L << (kind.bits() - 1)));
    }

    /** Chooses by this mask. */
    public Node select(Node ifTrue, Node ifFalse) {
        if (ifTrue.kind == Kind.MASK) {
            return and(ifTrue).or(not().and(ifFalse));
        }
        return builder.node(Prim.SELECT, ifTrue.kind, 0, "", this, ifTrue, ifFalse);
    }

    /** Converts as a Java cast does; a mask becomes 0 or 1, and a number becomes whether it is not zero. */
    public Node to(Kind target) {
        if (target == kind) {
            return this;
        }
        if (kind == Kind.MASK) {
            return select(builder.constant(target, 1), builder.constant(target, 0));
        }
        return target == Kind.MASK ? ne(0) : builder.node(Prim.CONVERT, target, 0, "", this);
    }

    /** Returns a float's bits, or the float with an integer's bits. */
    public Node reinterpret() {
        return builder.node(Prim.REINTERPRET, kind.twin(), 0, "", this);
    }

    /** Negates a float where the top bit of an integer of its width is set; the integer has no other bits. */
    public Node xorSign(Node bits) {
        return reinterpret().xor(bits).reinterpret();
    }

    /** Returns a float's sign as the top bit of an integer. */
    public Node signBit() {
        return reinterpret().and(1L << (kind.bits() - 1));
    }

    public Node copySign(Node sign) {
        return abs().reinterpret().or(sign.signBit()).reinterpret();
    }

    /**
     * Returns this value, except that {@code unusual} operands go to a scalar method on 64 bits. So do all others on a
     * processor without fused multiply-add, which this value may therefore rely on.
     */
    public Node orCall(Node unusual, Class<?> owner, String method, Node... operands) {
        if (!FusedMultiplyAdd.IN_HARDWARE) {
            return orCallWithoutFma(owner, method, operands);
        }
        Node[] all = new Node[2 + operands.length];
        all[0] = unusual;
        all[1] = this;
        System.arraycopy(operands, 0, all, 2, operands.length);
        return builder.node(Prim.FALLBACK, kind, 0, owner.getName() + "#" + method, all);
    }

    /** Like {@link #orCall}, for a value that is right for all operands. */
    public Node orCallWithoutFma(Class<?> owner, String method, Node... operands) {
        if (FusedMultiplyAdd.IN_HARDWARE) {
            return this;
        }
        Node[] wide = new Node[operands.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = operands[i].to(operands[i].kind.widened());
        }
        return builder.call(owner, method, kind.widened(), wide).to(kind);
    }
}
