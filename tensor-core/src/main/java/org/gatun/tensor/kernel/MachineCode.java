package org.gatun.tensor.kernel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import org.gatun.tensor.machine.NativeGate;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Features;
import org.gatun.tensor.memory.CodePages;
import org.jspecify.annotations.Nullable;

/**
 * A function of Gatun's own x86-64 code. Such code needs no warming, and through the {@link NativeGate} it runs at once.
 * Otherwise the JVM has to link a foreign call, which happens on another thread while the first loops are interpreted.
 */
@SuppressWarnings("restricted")
public final class MachineCode {
    /** A cold interpreter needs about as long as the link for what a warm one does in this time. */
    private static final long PATIENCE_NANOS = 100_000;

    /** So many calls through the gate have cost what linking a foreign call does. */
    private static final long MANY_CALLS = 1 << 20;

    private static volatile boolean decided = !NativeGate.SUITS_THE_SYSTEM;
    private static volatile boolean usable;
    private static volatile boolean wider;
    private static long spent;
    private static volatile boolean usesGate = NativeGate.OPEN;
    /** Threads that race may lose counts. */
    private static long gateCalls;

    private final long entry;

    private MachineCode(long[] code) {
        this.entry = CodePages.install(code, this);
    }

    /** The way round a shut gate. A critical call may take a Java array. It delays collections, so callers keep it short. */
    private static final class Downcall {
        static final MethodHandle HANDLE = Linker.nativeLinker()
                .downcallHandle(
                        FunctionDescriptor.of(
                                JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG,
                                JAVA_LONG),
                        Linker.Option.critical(true));
    }

    /** Links the foreign call, which is quicker than the gate by about what a short loop takes. */
    private static final class Linking extends Thread {
        Linking() {
            super(null, null, "gatun-linker", 0, false);
            setDaemon(true);
            setContextClassLoader(null);
        }

        void begin() {
            try {
                start();
            } catch (OutOfMemoryError noThreads) {
                // The gate serves as well.
            }
        }

        @Override
        public void run() {
            var _ = Downcall.HANDLE;
            usesGate = false;
        }
    }

    /** Links the call and asks the processor, unless that has been done. */
    static synchronized void link() {
        if (decided) {
            return;
        }
        try {
            MachineCode probe = of(Features.probe());
            long features = probe == null ? 0 : probe.call(0, 0, 0, 0, 0);
            wider = Features.hasAvx512(features) && !"avx2".equals(System.getProperty("gatun.machineCode"));
            usable = Features.hasAvx2(features);
        } finally {
            decided = true;
        }
    }

    /** Returns whether loops should run as machine code now. */
    public static boolean isReady() {
        return VectorChoice.policy() == VectorChoice.Policy.WHEN_WARM ? usable : isForced();
    }

    private static boolean isForced() {
        if (VectorChoice.policy() != VectorChoice.Policy.MACHINE) {
            return false;
        }
        link();
        return usable;
    }

    /** Like {@link #isReady}, for a loop that would otherwise take about so long. It may wait for the link. */
    public static boolean isReadyFor(long nanos) {
        if (!decided) {
            spent += nanos;
            if (NativeGate.OPEN || spent > PATIENCE_NANOS) {
                link();
            }
        }
        return isReady();
    }

    /** Returns the width of the widest vectors that code may use. */
    public static int vectorBytes() {
        return wider ? CodeWriter.ZMM : CodeWriter.YMM;
    }

    /** Returns the function, or null if the system has no executable memory for it. */
    public static @Nullable MachineCode of(long[] code) {
        MachineCode function = new MachineCode(code);
        return function.entry == 0 ? null : function;
    }

    /** Calls it with five numbers, after a first argument that it ignores. */
    public long call(long a, long b, long c, long d, long e) {
        try {
            return NativeGate.OPEN ? NativeGate.call(entry, 0, a, b, c, d, e) : call(new long[0], a, b, c, d, e, 0, 0);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Calls it through the open gate with a copy of an array and a number. Collections go on however long it takes. */
    long callAtLength(long[] array, long a) {
        try {
            return NativeGate.callWith(array, array.length, entry, a, 0, 0, 0, 0, 0, 0);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Calls it with the address of an array's first element, or of a copy's, and seven numbers. */
    public long call(long[] array, long a, long b, long c, long d, long e, long f, long g) {
        try {
            if (usesGate && array.length <= NativeGate.MOST_WORDS) {
                if (++gateCalls == MANY_CALLS) {
                    new Linking().begin();
                }
                return NativeGate.callWith(array, array.length, entry, a, b, c, d, e, f, g);
            }
            return (long) Downcall.HANDLE.invokeExact(
                    MemorySegment.ofAddress(entry), MemorySegment.ofArray(array), a, b, c, d, e, f, g);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable checked) {
            throw new IllegalStateException("machine code threw a checked exception", checked);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
