package org.gatun.tensor.machine.x86;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Encodes one function of the System V convention. Operations on general registers are on all 64 bits. */
public final class CodeWriter {
    public static final int RAX = 0;
    public static final int RCX = 1;
    public static final int RDX = 2;
    public static final int RBX = 3;
    public static final int RSP = 4;
    public static final int RBP = 5;
    public static final int RSI = 6;
    public static final int RDI = 7;
    public static final int R8 = 8;
    public static final int R9 = 9;
    public static final int R10 = 10;
    public static final int R11 = 11;
    public static final int R12 = 12;
    public static final int R13 = 13;
    public static final int R14 = 14;
    public static final int R15 = 15;

    // Operations whose first operand is a register that they write, or for a comparison read.
    public static final int ADD = 0x03;
    public static final int SUB = 0x2b;
    public static final int XOR = 0x33;
    public static final int CMP = 0x3b;
    public static final int MOV = 0x8b;
    public static final int LEA = 0x8d;

    public static final int OR = 0x0b;
    public static final int AND = 0x23;
    public static final int TEST = 0x85;
    public static final int IMUL = 0x0faf;
    public static final int POPCNT = 0xf30fb8;
    public static final int PREFETCH = 0x0f18;
    public static final int BSF = 0x0fbc;

    /** A move if the condition that is added to this holds. */
    public static final int CMOV = 0x0f40;

    /** Reads four bytes and extends their sign. */
    public static final int MOVSXD = 0x63;

    // Operations that write memory.
    public static final int ADD_TO = 0x01;
    public static final int STORE = 0x89;

    // The conditions of jumps, on signed numbers except for the two about being below.
    public static final int ALWAYS = -1;
    public static final int BELOW = 0x2;
    public static final int NOT_BELOW = 0x3;
    public static final int EQUAL = 0x4;
    public static final int NOT_EQUAL = 0x5;
    public static final int LESS = 0xc;
    public static final int NOT_LESS = 0xd;
    public static final int NOT_GREATER = 0xe;
    public static final int GREATER = 0xf;

    // The widths of vectors, in bytes.
    public static final int XMM = 16;
    public static final int YMM = 32;
    public static final int ZMM = 64;

    /** The mask register that a comparison passes through. */
    public static final int COMPARED = 1;

    private static final int LINE = 32;
    public static final int NO_IMMEDIATE = -1;

    private static final int[] CALLERS_REGISTERS = {RBP, RBX, R12, R13, R14, R15};

    /** The width of the registers, and of constants and locals. */
    public final int vectorBytes;

    private final List<Integer> exits = new ArrayList<>();
    private long[] constants = new long[64];
    private int constantWords;
    private int[] constantUses = new int[32];
    private int useCount;
    private final int frameSizeAt;
    private byte[] bytes = new byte[1024];
    private int size;
    private int frameSize;

    /** Begins a function that may use every register but {@code RSP} and {@code RBP}, and returns {@code RAX}. */
    public CodeWriter(int vectorBytes) {
        this.vectorBytes = vectorBytes;
        // ENDBR64, for systems that check the targets of indirect calls.
        put(0xf3, 0x0f, 0x1e, 0xfa);
        for (int register : CALLERS_REGISTERS) {
            put(0x40 | register >> 3, 0x50 | (register & 7));
        }
        op(MOV, RBP, RSP);
        op(0x83, 4, RSP);
        put(-vectorBytes);
        add(RSP, 0);
        frameSizeAt = size - Integer.BYTES;
    }

    /** Returns where the seventh argument is, or one after it. */
    public static Address stackArgument(int number) {
        return Address.of(RBP, Long.BYTES * (CALLERS_REGISTERS.length + 1 + number));
    }

    /** Ends the function, and returns its code with its constants. */
    public long[] finish() {
        for (int exit : exits) {
            land(exit);
        }
        putInt(frameSizeAt, -frameSize);
        op(MOV, RSP, RBP);
        for (int i = CALLERS_REGISTERS.length - 1; i >= 0; i--) {
            put(0x40 | CALLERS_REGISTERS[i] >> 3, 0x58 | (CALLERS_REGISTERS[i] & 7));
        }
        // VZEROUPPER and RET.
        put(0xc5, 0xf8, 0x77, 0xc3);
        int start = (size + vectorBytes - 1) & -vectorBytes;
        for (int i = 0; i < useCount; i += 2) {
            putInt(constantUses[i], start + constantUses[i + 1]);
        }
        long[] words = Arrays.copyOf(words(Arrays.copyOf(bytes, start)), start / Long.BYTES + constantWords);
        System.arraycopy(constants, 0, words, start / Long.BYTES, constantWords);
        return words;
    }

    /** Packs code into the words that hold it in memory. */
    public static long[] words(byte[] code) {
        long[] words = new long[Math.ceilDiv(code.length, Long.BYTES)];
        ByteBuffer.wrap(Arrays.copyOf(code, Long.BYTES * words.length))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer()
                .get(words);
        return words;
    }

    /** Returns a vector that repeats these words. */
    public Address constant(long... words) {
        long[] vector = new long[vectorBytes / Long.BYTES];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = words[i % words.length];
        }
        for (int at = 0; at < constantWords; at += vector.length) {
            if (constants[at] == vector[0]
                    && Arrays.equals(constants, at, at + vector.length, vector, 0, vector.length)) {
                return Address.of(Address.CONSTANTS, at * Long.BYTES);
            }
        }
        return table(vector);
    }

    /** Returns a vector of these integers, or of as many as fit. */
    public Address constant(int[] values) {
        long[] words = new long[values.length / 2];
        for (int i = 0; i < words.length; i++) {
            words[i] = (long) values[2 * i + 1] << 32 | Integer.toUnsignedLong(values[2 * i]);
        }
        return constant(words);
    }

    /** Returns a copy of words that fill whole vectors. */
    public Address table(long[] words) {
        if (constantWords + words.length > constants.length) {
            constants = Arrays.copyOf(constants, 2 * (constantWords + words.length));
        }
        System.arraycopy(words, 0, constants, constantWords, words.length);
        constantWords += words.length;
        return Address.of(Address.CONSTANTS, (constantWords - words.length) * Long.BYTES);
    }

    /** Returns room for a vector on the stack. */
    public Address local() {
        frameSize += vectorBytes;
        return Address.of(RSP, frameSize - vectorBytes);
    }

    public int frameSize() {
        return frameSize;
    }

    public void op(int opcode, int register, int other) {
        opcode(opcode, register >> 3 << 2 | other >> 3);
        put(0xc0 | (register & 7) << 3 | (other & 7));
    }

    private void opcode(int opcode, int extensions) {
        if (opcode > 0xffff) {
            put(opcode >> 16);
        }
        if (opcode > 0xff) {
            put(0x48 | extensions, 0x0f, opcode);
        } else {
            put(0x48 | extensions, opcode);
        }
    }

    /** Shifts left, or for a negative count right, filling with zeros. */
    public void shift(int register, int bits) {
        op(0xc1, bits > 0 ? 4 : 5, register);
        put(Math.abs(bits));
    }

    public void negate(int register) {
        op(0xf7, 3, register);
    }

    /** Sets a register to a constant, and leaves the flags alone. */
    public void set(int register, int value) {
        op(0xc7, 0, register);
        appendInt(value);
    }

    public void op(int opcode, int register, Address address) {
        loadBase(address);
        opcode(opcode, extensions(register, address));
        operands(register, address, NO_IMMEDIATE, false);
    }

    /** Adds a constant, and sets the flags by the sum. */
    public void add(int register, int value) {
        op(0x81, 0, register);
        appendInt(value);
    }

    /** Reads 1, 2, 4 or 8 bytes into a register, whose other bytes become zero. */
    public void load(int register, Address address, int width) {
        put((width == 8 ? 0x48 : 0x40) | extensions(register, address));
        if (width < 4) {
            put(0x0f);
        }
        put(width == 1 ? 0xb6 : width == 2 ? 0xb7 : MOV);
        operands(register, address, NO_IMMEDIATE, false);
    }

    /** Writes the low 1, 2, 4 or 8 bytes of a register. */
    public void store(Address address, int register, int width) {
        write(STORE, address, register, width);
    }

    /** Adds the low 1, 2, 4 or 8 bytes of a register to memory. */
    public void addTo(Address address, int register, int width) {
        write(ADD_TO, address, register, width);
    }

    private void write(int opcode, Address address, int register, int width) {
        if (width == 2) {
            put(0x66);
        }
        put((width == 8 ? 0x48 : 0x40) | extensions(register, address), width == 1 ? opcode - 1 : opcode);
        operands(register, address, NO_IMMEDIATE, false);
    }

    /** Returns the place to {@link #jumpBack} to. */
    public int here() {
        return size;
    }

    /** Like {@link #here}, for an inner loop, which is fetched fastest from the start of a line. */
    public int alignedHere() {
        while (size % LINE != 0) {
            if (LINE - size % LINE >= 5) {
                put(0x0f, 0x1f, 0x44, 0, 0);
            } else {
                put(0x90);
            }
        }
        return size;
    }

    public void jumpBack(int condition, int place) {
        int jump = jumpAhead(condition);
        putInt(jump - Integer.BYTES, place - jump);
    }

    /** Returns the jump, for {@link #land}. */
    public int jumpAhead(int condition) {
        if (condition == ALWAYS) {
            put(0xe9);
        } else {
            put(0x0f, 0x80 | condition);
        }
        appendInt(0);
        return size;
    }

    public void land(int jump) {
        putInt(jump - Integer.BYTES, size - jump);
    }

    /** Sets the low bits of a mask register, as many as a general register says, and overwrites a {@code spare} one. */
    public void setMask(int mask, int count, int spare) {
        set(spare, -1);
        vector(Avx.BZHI, XMM, spare, count, spare, NO_IMMEDIATE);
        vector(Avx.KMOVD, XMM, mask, 0, spare, NO_IMMEDIATE);
    }

    /** Sets a mask register to another one without its lowest bits. */
    public void shiftMask(int mask, int source, int bits) {
        vector(Avx.KSHIFTRD, XMM, mask, 0, source, bits);
    }

    /** Encodes an instruction of AVX-512 as it is, on registers, with zeros where a {@code mask} other than 0 is clear. */
    public void masked(Avx op, int register, int first, int second, int mask) {
        evex(op, ZMM, register >> 3 << 2 | second >> 3, first, mask == 0 ? 0 : 0x80 | mask);
        put(0xc0 | (register & 7) << 3 | (second & 7));
    }

    void leaveIfAny(Avx test, int width, int register, int mask) {
        if (test == Avx.PTEST) {
            vector(test, width, register, 0, register, NO_IMMEDIATE);
        } else {
            evex(test, width, register >> 3, register, mask);
            put(0xc0 | COMPARED << 3 | (register & 7));
            vector(Avx.KORTESTW, XMM, COMPARED, 0, COMPARED, NO_IMMEDIATE);
        }
        exits.add(jumpAhead(NOT_EQUAL));
    }

    /** Encodes a vector instruction on registers; {@code first} is 0 where it has only one source. */
    public void vector(Avx op, int width, int register, int first, int second, int immediate) {
        int target = target(op, width, register);
        begin(op, width, target >> 3 << 2 | second >> 3, first, 0);
        put(0xc0 | (target & 7) << 3 | (second & 7));
        if (immediate != NO_IMMEDIATE) {
            put(immediate);
        }
        spreadMask(op, width, register);
    }

    public void vector(Avx op, int width, int register, int first, Address second, int immediate) {
        loadBase(second);
        int target = target(op, width, register);
        boolean stores = op == Avx.STOREUPS || op == Avx.STOREUPD || op == Avx.PMOVDB || op == Avx.PMOVDW;
        begin(
                op,
                width,
                extensions(target, second),
                first,
                second.mask() == 0 || stores ? second.mask() : 0x80 | second.mask());
        operands(target, second, immediate, width == ZMM || second.mask() != 0);
        spreadMask(op, width, register);
    }

    private static int target(Avx op, int width, int register) {
        return width == ZMM && op.compares() ? COMPARED : register;
    }

    /** Turns the mask register of a comparison into lanes of ones and zeros, as the narrower instructions give. */
    private void spreadMask(Avx op, int width, int register) {
        if (width == ZMM && op.compares()) {
            vector(op.w == 0 ? Avx.PMOVM2D : Avx.PMOVM2Q, width, register, 0, COMPARED, NO_IMMEDIATE);
        }
    }

    private void begin(Avx op, int width, int extensions, int first, int masking) {
        if (width == ZMM || masking != 0) {
            evex(op, width, extensions, first, masking);
        } else {
            put(
                    0xc4,
                    (~extensions & 7) << 5 | op.map,
                    (op.w == Avx.W ? 0x80 : 0) | (~first & 15) << 3 | (width / YMM) << 2 | op.prefix,
                    op.opcode);
        }
    }

    private void evex(Avx op, int width, int extensions, int first, int masking) {
        put(
                0x62,
                (~extensions & 7) << 5 | 0x10 | op.map,
                (op.w == 0 ? 0 : 0x80) | (~first & 15) << 3 | 4 | op.prefix,
                (width / YMM) << 5 | 8 | masking,
                op.opcode);
    }

    private void loadBase(Address address) {
        Address baseAt = address.baseAt();
        if (baseAt != null) {
            op(MOV, address.base(), baseAt);
        }
    }

    private static int extensions(int register, Address address) {
        return register >> 3 << 2 | (address.index() >= R8 ? 2 : 0) | (address.base() >= R8 ? 1 : 0);
    }

    /** An instruction of AVX-512 has its short offsets {@code scaled}, so only zero is short there. */
    private void operands(int register, Address address, int immediate, boolean scaled) {
        if (address.base() == Address.CONSTANTS) {
            put((register & 7) << 3 | 5);
            constantUses = useCount == constantUses.length ? Arrays.copyOf(constantUses, 2 * useCount) : constantUses;
            constantUses[useCount++] = size;
            appendInt(0);
            constantUses[useCount++] = address.offset() - size - (immediate == NO_IMMEDIATE ? 0 : 1);
        } else {
            boolean near = address.offset() == (scaled ? 0 : (byte) address.offset());
            int index = address.index() == Address.NONE ? RSP : address.index() & 7;
            put((near ? 0x44 : 0x84) | (register & 7) << 3);
            put(Integer.numberOfTrailingZeros(address.scale()) << 6 | index << 3 | (address.base() & 7));
            if (near) {
                put(address.offset());
            } else {
                appendInt(address.offset());
            }
        }
        if (immediate != NO_IMMEDIATE) {
            put(immediate);
        }
    }

    private void put(int value) {
        if (size == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * size);
        }
        bytes[size++] = (byte) value;
    }

    private void put(int... values) {
        if (size + values.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        for (int value : values) {
            bytes[size++] = (byte) value;
        }
    }

    private void appendInt(int value) {
        put(value, value >> 8, value >> 16, value >> 24);
    }

    private void putInt(int at, int value) {
        for (int i = 0; i < Integer.BYTES; i++) {
            bytes[at + i] = (byte) (value >> (8 * i));
        }
    }
}
