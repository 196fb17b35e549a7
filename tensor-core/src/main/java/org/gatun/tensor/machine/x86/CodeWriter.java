package org.gatun.tensor.machine.x86;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

    // Operations that write memory.
    public static final int ADD_TO = 0x01;
    public static final int STORE = 0x89;

    // The conditions of jumps, on signed numbers.
    public static final int ALWAYS = -1;
    public static final int LESS = 0xc;
    public static final int NOT_LESS = 0xd;
    public static final int NOT_GREATER = 0xe;
    public static final int GREATER = 0xf;

    public static final int VECTOR_BYTES = 32;
    static final int NO_IMMEDIATE = -1;

    private static final int[] CALLERS_REGISTERS = {RBP, RBX, R12, R13, R14, R15};

    private final Map<List<Long>, Address> constants = new LinkedHashMap<>();
    private final List<Integer> constantUses = new ArrayList<>();
    private final int frameSizeAt;
    private byte[] bytes = new byte[1024];
    private int size;
    private int frameSize;

    /** Begins a function that may use every register but {@code RSP} and {@code RBP}. */
    public CodeWriter() {
        // ENDBR64, for systems that check the targets of indirect calls.
        put(0xf3, 0x0f, 0x1e, 0xfa);
        for (int register : CALLERS_REGISTERS) {
            put(0x40 | register >> 3, 0x50 | (register & 7));
        }
        op(MOV, RBP, RSP);
        op(0x83, 4, RSP);
        put(-VECTOR_BYTES);
        add(RSP, 0);
        frameSizeAt = size - Integer.BYTES;
    }

    /** Returns where the seventh argument is, or one after it. */
    public static Address stackArgument(int number) {
        return Address.of(RBP, Long.BYTES * (CALLERS_REGISTERS.length + 1 + number));
    }

    /** Ends the function, and returns its code with its constants. */
    public byte[] finish() {
        putInt(frameSizeAt, -frameSize);
        op(MOV, RSP, RBP);
        for (int i = CALLERS_REGISTERS.length - 1; i >= 0; i--) {
            put(0x40 | CALLERS_REGISTERS[i] >> 3, 0x58 | (CALLERS_REGISTERS[i] & 7));
        }
        // VZEROUPPER and RET.
        put(0xc5, 0xf8, 0x77, 0xc3);
        while (size % VECTOR_BYTES != 0) {
            put(0xcc);
        }
        for (int i = 0; i < constantUses.size(); i += 2) {
            putInt(constantUses.get(i), size + constantUses.get(i + 1));
        }
        for (List<Long> halves : constants.keySet()) {
            for (int word = 0; word < 4; word++) {
                long bits = halves.get(word % 2);
                appendInt((int) bits);
                appendInt((int) (bits >> 32));
            }
        }
        return Arrays.copyOf(bytes, size);
    }

    /** Returns a vector whose two halves each hold these 16 bytes. */
    public Address constant(long low, long high) {
        List<Long> key = List.of(low, high);
        constants.putIfAbsent(key, Address.of(Address.CONSTANTS, VECTOR_BYTES * constants.size()));
        return Objects.requireNonNull(constants.get(key));
    }

    /** Returns room for a vector on the stack. */
    public Address local() {
        frameSize += VECTOR_BYTES;
        return Address.of(RSP, frameSize - VECTOR_BYTES);
    }

    public int frameSize() {
        return frameSize;
    }

    public void op(int opcode, int register, int other) {
        put(0x48 | register >> 3 << 2 | other >> 3, opcode, 0xc0 | (register & 7) << 3 | (other & 7));
    }

    public void op(int opcode, int register, Address address) {
        loadBase(address);
        put(0x48 | extensions(register, address), opcode);
        operands(register, address, NO_IMMEDIATE);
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
        operands(register, address, NO_IMMEDIATE);
    }

    /** Writes the low 1, 2, 4 or 8 bytes of a register. */
    public void store(Address address, int register, int width) {
        if (width == 2) {
            put(0x66);
        }
        put((width == 8 ? 0x48 : 0x40) | extensions(register, address), width == 1 ? 0x88 : STORE);
        operands(register, address, NO_IMMEDIATE);
    }

    /** Returns the place to {@link #jumpBack} to. */
    public int here() {
        return size;
    }

    /** Like {@link #here}, for an inner loop, which is fetched fastest from the start of a line. */
    public int alignedHere() {
        while (size % VECTOR_BYTES != 0) {
            if (VECTOR_BYTES - size % VECTOR_BYTES >= 5) {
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

    /** Encodes a vector instruction on registers; {@code first} is 0 where it has only one source. */
    void vector(Avx op, boolean wide, int register, int first, int second, int immediate) {
        vex(op, wide, register >> 3 << 2 | second >> 3, first);
        put(0xc0 | (register & 7) << 3 | (second & 7));
        if (immediate != NO_IMMEDIATE) {
            put(immediate);
        }
    }

    void vector(Avx op, boolean wide, int register, int first, Address second, int immediate) {
        loadBase(second);
        vex(op, wide, extensions(register, second), first);
        operands(register, second, immediate);
    }

    private void vex(Avx op, boolean wide, int extensions, int first) {
        put(
                0xc4,
                (~extensions & 7) << 5 | op.map,
                op.w << 7 | (~first & 15) << 3 | (wide ? 4 : 0) | op.prefix,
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

    private void operands(int register, Address address, int immediate) {
        if (address.base() == Address.CONSTANTS) {
            put((register & 7) << 3 | 5);
            constantUses.add(size);
            appendInt(0);
            constantUses.add(address.offset() - size - (immediate == NO_IMMEDIATE ? 0 : 1));
        } else {
            boolean near = address.offset() == (byte) address.offset();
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
