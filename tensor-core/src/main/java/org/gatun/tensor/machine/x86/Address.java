package org.gatun.tensor.machine.x86;

import org.jspecify.annotations.Nullable;

/**
 * A place in memory: {@code base + index * scale + offset}.
 *
 * @param base a general register, or {@link #CONSTANTS}
 * @param index a general register, or {@link #NONE}
 * @param baseAt where to load the base register from first, or null if it holds the base already
 * @param mask the mask register that says which lanes are touched, or 0 for all; the others read as zero
 */
public record Address(
        int base,
        int index,
        int scale,
        int offset,
        @Nullable Address baseAt,
        int mask) {
    public static final int NONE = -1;

    /** The start of the constants that follow the code. */
    static final int CONSTANTS = -2;

    public static Address of(int base, int offset) {
        return new Address(base, NONE, 1, offset, null, 0);
    }

    public static Address indexed(int base, int index, int scale) {
        return new Address(base, index, scale, 0, null, 0);
    }

    public Address plus(int bytes) {
        return new Address(base, index, scale, offset + bytes, baseAt, mask);
    }

    public Address withBaseAt(Address place) {
        return new Address(base, index, scale, offset, place, mask);
    }

    public Address masked(int register) {
        return new Address(base, index, scale, offset, baseAt, register);
    }
}
