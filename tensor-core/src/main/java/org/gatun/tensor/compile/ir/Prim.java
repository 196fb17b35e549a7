package org.gatun.tensor.compile.ir;

/** The machine operations. Each but the calls has a scalar and a vector form that give the same bits. */
public enum Prim {
    /** A constant of the loop's class. */
    CONSTANT,
    /** The 64 bits in an argument slot: a Java scalar. */
    PARAMETER,
    /** The current element of the stream whose address is in a slot. */
    LOAD,
    /** The one element at the address in a slot. */
    LOAD_ONCE,
    /** The number of the current element in its run. */
    POSITION,
    /** A part of the running state of a reduction. */
    STATE,
    /** A part of a second state, which is being merged into the first. */
    OTHER_STATE,
    ADD,
    SUB,
    MUL,
    DIV,
    FMA,
    NEG,
    ABS,
    SQRT,
    MIN,
    MAX,
    AND,
    OR,
    XOR,
    NOT,
    SHL,
    SHR,
    USHR,
    EQ,
    NE,
    LT,
    LE,
    SELECT,
    /** Java's numeric conversion. */
    CONVERT,
    /** The same bits as the twin kind. */
    REINTERPRET,
    /** A pure static method. */
    CALL,
    /** The second argument, or where the first is set a call on the others, widened to 64 bits. Vector loops stop short of such an element. */
    FALLBACK
}
