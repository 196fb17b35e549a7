package org.gatun.tensor.compile.interpret;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.kernel.Raw;
import org.jspecify.annotations.Nullable;

/**
 * Each thread's tiles, as one array that holds at a register's number its Java array, and after that a segment over it.
 * These are classes of the JDK alone, since a thread may outlive Gatun's class loader.
 */
final class Registers {
    /** Three tiles of doubles fit the first level of cache. */
    static final int TILE = 1024;

    /** A register's number, halved, is its type modulo this. The types are the first cells, from bytes to doubles. */
    private static final int TYPES = 6;

    private static final ThreadLocal<Object @Nullable []> OWN = new ThreadLocal<>();

    private Registers() {}

    /** Returns the number of a type's {@code index}th register. */
    static int number(Cell type, int index) {
        return 2 * (index * TYPES + type.ordinal());
    }

    static int typeOf(int register) {
        return register / 2 % TYPES;
    }

    /** Returns this thread's registers, among them the given ones, which are in ascending order. */
    static Object[] with(int[] wanted) {
        Object[] registers = OWN.get();
        int length = wanted[wanted.length - 1] + 2;
        if (registers == null || registers.length < length) {
            registers = registers == null ? new Object[length] : Arrays.copyOf(registers, length);
            OWN.set(registers);
        }
        for (int register : wanted) {
            if (registers[register] == null) {
                create(registers, register);
            }
        }
        return registers;
    }

    private static void create(Object[] registers, int register) {
        // A sequential fold writes one element ahead.
        int length = TILE + 1;
        MemorySegment segment = switch (typeOf(register)) {
            case 0 -> MemorySegment.ofArray(new byte[length]);
            case 1 -> MemorySegment.ofArray(new short[length]);
            case 2 -> MemorySegment.ofArray(new int[length]);
            case 3 -> MemorySegment.ofArray(new long[length]);
            case 4 -> MemorySegment.ofArray(new float[length]);
            default -> MemorySegment.ofArray(new double[length]);
        };
        registers[register + 1] = segment;
        registers[register] = segment.heapBase().orElseThrow();
    }

    static void read(long address, Object[] registers, int register, long bytes) {
        Raw.copy(Raw.ALL, address, (MemorySegment) registers[register + 1], 0, bytes);
    }

    static void write(Object[] registers, int register, long address, long bytes) {
        Raw.copy((MemorySegment) registers[register + 1], 0, Raw.ALL, address, bytes);
    }

    static void copyBits(Object[] registers, int from, int to, long bytes) {
        Raw.copy((MemorySegment) registers[from + 1], 0, (MemorySegment) registers[to + 1], 0, bytes);
    }

    /** Sets the first element of a register of any kind from its bits. */
    static void set(Object array, long bits) {
        if (array instanceof double[] doubles) {
            doubles[0] = Double.longBitsToDouble(bits);
        } else if (array instanceof float[] floats) {
            floats[0] = Float.intBitsToFloat((int) bits);
        } else if (array instanceof long[] longs) {
            longs[0] = bits;
        } else {
            ((int[]) array)[0] = (int) bits;
        }
    }

    /** Repeats the first element {@code n} times, by copies, which unlike a loop are fast before they are compiled. */
    static void spread(Object array, int n) {
        for (int done = 1; done < n; done *= 2) {
            System.arraycopy(array, 0, array, done, Math.min(done, n - done));
        }
    }
}
