package org.gatun.tensor.machine.x86;

import java.util.HexFormat;

/** Asks the processor what it can do. */
public final class Features {
    /** The length of the array that the {@link #probe} fills. */
    public static final int WORDS = 3;

    /** FMA, OSXSAVE, AVX and F16C. */
    private static final long BASIC = 1 << 12 | 1 << 27 | 1 << 28 | 1 << 29;

    private static final long AVX2 = 1 << 5;

    /** BMI2, and the parts F, DQ, BW and VL of AVX-512. */
    private static final long AVX512 = 1 << 8 | 1 << 16 | 1 << 17 | 1 << 30 | 1L << 31;

    private static final long SAVES_YMM = 0x06;
    private static final long SAVES_ZMM = 0xe6;

    private Features() {}

    /** Returns a function for any x86-64 processor that writes the answers to the array that is its first argument. */
    public static byte[] probe() {
        return HexFormat.of()
                .parseHex(
                        "f30f1efa" // endbr64
                                + "53" // push rbx
                                + "b801000000" // mov eax, 1
                                + "0fa2" // cpuid
                                + "890f" // mov [rdi], ecx
                                + "0fbae11b" // bt ecx, 27
                                + "7314" // jnc to the pop: without OSXSAVE the next two do not exist
                                + "b807000000" // mov eax, 7
                                + "31c9" // xor ecx, ecx
                                + "0fa2" // cpuid
                                + "895f08" // mov [rdi + 8], ebx
                                + "31c9" // xor ecx, ecx
                                + "0f01d0" // xgetbv
                                + "894710" // mov [rdi + 16], eax
                                + "5b" // pop rbx
                                + "c3"); // ret
    }

    /** Returns whether the processor and the system support the instructions of {@link Avx} on 32 bytes. */
    public static boolean hasAvx2(long[] words) {
        return (words[0] & BASIC) == BASIC && (words[1] & AVX2) != 0 && (words[2] & SAVES_YMM) == SAVES_YMM;
    }

    public static boolean hasAvx512(long[] words) {
        return (words[1] & AVX512) == AVX512 && (words[2] & SAVES_ZMM) == SAVES_ZMM;
    }
}
