package org.gatun.tensor.kernel;

import java.util.HexFormat;
import java.util.Objects;
import org.gatun.tensor.machine.NativeGate;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.jspecify.annotations.Nullable;

/**
 * Calls C functions through the {@link NativeGate}, for a module that cannot wait for the JVM to link a foreign
 * function. Ask {@link #areAvailable} first.
 */
public final class CCalls {
    /** The words of {@link #callWithFloats}: the bits of two floating-point arguments, then twelve others. */
    public static final int WORDS = 14;

    private static final String SPREAD = "f30f1efa" // endbr64
            + "554889e5" // push rbp; mov rbp, rsp
            + "4989fa4989f3" // mov r10, rdi; mov r11, rsi
            + "f3410f7e02f3410f7e4a08" // movq xmm0, [r10]; movq xmm1, [r10 + 8]
            + "41ff726841ff726041ff7258" // push [r10 + 104]; push [r10 + 96]; push [r10 + 88]
            + "41ff725041ff724841ff7240" // push [r10 + 80]; push [r10 + 72]; push [r10 + 64]
            + "498b7a10498b7218498b5220" // mov rdi, [r10 + 16]; mov rsi, [r10 + 24]; mov rdx, [r10 + 32]
            + "498b4a284d8b42304d8b4a38" // mov rcx, [r10 + 40]; mov r8, [r10 + 48]; mov r9, [r10 + 56]
            + "41ffd3" // call r11
            + "66480f7ec0" // movq rax, xmm0
            + "c9c3"; // leave; ret

    private static final @Nullable MachineCode SPREADER =
            NativeGate.OPEN ? MachineCode.of(CodeWriter.words(HexFormat.of().parseHex(SPREAD))) : null;

    private CCalls() {}

    public static boolean areAvailable() {
        return SPREADER != null;
    }

    /** Returns the address of a function of the C library, or 0 if the gate does not import it. */
    public static long find(String function) {
        return NativeGate.find(function);
    }

    /** Calls a function of integers and pointers whose further arguments, if any, are zero. */
    public static long call(long function, long first, long second) {
        return NativeGate.call(function, first, second, 0, 0, 0, 0);
    }

    /** Calls a function with {@link #WORDS} words, and returns the bits of its floating-point result if it has one. */
    public static long callWithFloats(long function, long[] words) {
        return Objects.requireNonNull(SPREADER).callAtLength(words, function);
    }
}
