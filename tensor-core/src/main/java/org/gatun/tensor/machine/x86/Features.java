package org.gatun.tensor.machine.x86;

import java.util.HexFormat;

/** Asks the processor what it can do. */
public final class Features {
    /** FMA, OSXSAVE, AVX and F16C, in the low half of the answer. */
    private static final long BASIC = 1 << 12 | 1 << 27 | 1 << 28 | 1 << 29;

    // Bits of the high half: AVX2; and BMI2 with the parts F, DQ, BW and VL of AVX-512.
    private static final long AVX2 = 1L << 5 << 32;
    private static final long AVX512 = (1 << 8 | 1 << 16 | 1 << 17 | 1 << 30 | 1L << 31) << 32;

    // The registers that the system saves, which replace the lowest byte.
    private static final long SAVES_YMM = 0x06;
    private static final long SAVES_ZMM = 0xe6;

    private Features() {}

    /** Returns a function for any x86-64 processor that returns the answer. */
    public static long[] probe() {
        return CodeWriter.words(HexFormat.of()
                .parseHex(
                        "f30f1efa" // endbr64
                                + "53" // push rbx
                                + "b801000000" // mov eax, 1
                                + "0fa2" // cpuid
                                + "89ce" // mov esi, ecx
                                + "0fbae11b" // bt ecx, 27
                                + "7318" // jnc to the end: without OSXSAVE the next two do not exist
                                + "b807000000" // mov eax, 7
                                + "31c9" // xor ecx, ecx
                                + "0fa2" // cpuid
                                + "48c1e320" // shl rbx, 32
                                + "4809de" // or rsi, rbx
                                + "31c9" // xor ecx, ecx
                                + "0f01d0" // xgetbv
                                + "4088c6" // mov sil, al
                                + "4889f0" // mov rax, rsi
                                + "5b" // pop rbx
                                + "c3")); // ret
    }

    /** Returns whether the processor and the system support the instructions of {@link Avx} on 32 bytes. */
    public static boolean hasAvx2(long answer) {
        return has(answer, BASIC | AVX2 | SAVES_YMM);
    }

    public static boolean hasAvx512(long answer) {
        return has(answer, AVX512 | SAVES_ZMM);
    }

    private static boolean has(long answer, long bits) {
        return (answer & bits) == bits;
    }
}
