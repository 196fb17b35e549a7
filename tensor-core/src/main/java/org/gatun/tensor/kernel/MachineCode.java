package org.gatun.tensor.kernel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import org.gatun.tensor.machine.x86.CodeWriter;
import org.gatun.tensor.machine.x86.Features;
import org.gatun.tensor.memory.CodePages;
import org.jspecify.annotations.Nullable;

/**
 * A function of Gatun's own x86-64 code. Such code needs no warming, but the JVM takes as long to link its first native
 * call as to start, so that happens on another thread while the first loops are interpreted.
 */
@SuppressWarnings("restricted")
public final class MachineCode {
    /** A cold interpreter needs about as long as the link for what a warm one does in this time. */
    private static final long PATIENCE_NANOS = 100_000;

    static final boolean WANTED = "Linux".equals(System.getProperty("os.name"))
            && "amd64".equals(System.getProperty("os.arch"))
            && !"false".equals(System.getProperty("gatun.machineCode"));

    private static volatile boolean decided = !WANTED;
    private static volatile boolean usable;
    private static volatile boolean wider;
    private static long spent;

    private final MemorySegment entry;

    private MachineCode(byte[] code) {
        this.entry = MemorySegment.ofAddress(CodePages.install(code, this));
    }

    /** A critical call may take a Java array and is the cheapest. It delays collections, so callers keep it short. */
    private static final class Downcall {
        static final MethodHandle HANDLE = Linker.nativeLinker()
                .downcallHandle(
                        FunctionDescriptor.of(
                                JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG,
                                JAVA_LONG),
                        Linker.Option.critical(true));
    }

    /** Links the call and asks the processor, unless that has been done. */
    static synchronized void link() {
        if (decided) {
            return;
        }
        try {
            long[] features = new long[Features.WORDS];
            MachineCode probe = of(Features.probe());
            if (probe != null) {
                probe.call(features, 0, 0, 0, 0, 0, 0, 0);
            }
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
            if (spent > PATIENCE_NANOS) {
                Preloader.useTheWait();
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
    public static @Nullable MachineCode of(byte[] code) {
        MachineCode function = new MachineCode(code);
        return function.entry.address() == 0 ? null : function;
    }

    /** Calls it with the address of an array's first element and seven numbers. */
    public long call(long[] array, long a, long b, long c, long d, long e, long f, long g) {
        try {
            return (long) Downcall.HANDLE.invokeExact(entry, MemorySegment.ofArray(array), a, b, c, d, e, f, g);
        } catch (RuntimeException | Error failure) {
            throw failure;
        } catch (Throwable checked) {
            throw new IllegalStateException("machine code threw a checked exception", checked);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
