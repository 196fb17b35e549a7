package org.gatun.linalg.blas;

import java.util.concurrent.Semaphore;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.gatun.openblas.ExitGuard;
import org.gatun.openblas.OpenBlas;
import org.gatun.openblas.Shortcut;
import org.gatun.openblas.ThreadCount;
import org.gatun.tensor.kernel.CCalls;
import org.gatun.tensor.kernel.Callbacks;
import org.gatun.tensor.kernel.Split;
import org.jspecify.annotations.Nullable;

/** The one way into OpenBLAS: loads it, bounds its concurrent callers, and gives deep routines a large stack. */
final class NativeCalls {
    // OpenBLAS has a pool of 128 buffers. Its own threads hold up to 64, and a caller may hold two.
    private static final int MAX_CALLERS = 32;

    // Below this many elements OpenBLAS does not thread a factorisation, and its frames fit in the room that the JVM
    // keeps free on every stack for native code.
    private static final long SHALLOW_ELEMENTS = 64 * 64;

    // Below this many elements OpenBLAS threads nothing at all.
    private static final long UNTHREADED_ELEMENTS = 256;

    private static final ScopedValue<Boolean> UNTHREADED = ScopedValue.newInstance();

    private static volatile @Nullable NativeCalls loaded;

    private final boolean isBundled;
    private final Semaphore callers;
    private final ThreadShare share;
    private final ExitGuard exitGuard;

    private static final class Gate implements Shortcut {
        @Override
        public long find(String function) {
            return CCalls.find(function);
        }

        @Override
        public long call(long function, long first, long second) {
            return CCalls.call(function, first, second);
        }
    }

    private NativeCalls(OpenBlas library) {
        isBundled = library.isBundled();
        int permits = library.isThreadSafe() ? MAX_CALLERS : 1;
        callers = new Semaphore(permits);
        ThreadCount count = new ThreadCount();
        share = new ThreadShare(Split.threads(), library.canResize(), count, count);
        exitGuard = new ExitGuard(callers, permits);
        // A weak hook takes tens of milliseconds to make, and the system's class loader is never collected anyway.
        boolean lasts = ClassLoader.getSystemClassLoader().equals(NativeCalls.class.getClassLoader());
        exitGuard.watch(lasts ? exitGuard : Callbacks.weakly(Runnable.class, exitGuard));
    }

    /** Runs tasks on Gatun's workers, during which OpenBLAS, where it can be told to, uses no threads of its own. */
    static void runUnthreaded(int tasks, IntConsumer task) {
        ThreadShare share = get().share;
        if (share.canResize) {
            ScopedValue.Carrier unthreaded = ScopedValue.where(UNTHREADED, true);
            share.runUnthreaded(() -> Split.each(tasks, i -> unthreaded.run(() -> task.accept(i))));
        } else {
            Split.each(tasks, task);
        }
    }

    static boolean canShare() {
        return Split.threads() > 1 && get().share.canResize && !UNTHREADED.isBound();
    }

    /** Calls a BLAS routine, keeping it on this thread where OpenBLAS can be told to. */
    static void blasUnthreaded(long elements, Runnable routine) {
        ThreadShare share = get().share;
        if (elements >= UNTHREADED_ELEMENTS && share.canResize && !UNTHREADED.isBound()) {
            share.runUnthreaded(() -> blas(0, routine));
        } else {
            blas(elements, routine);
        }
    }

    /** Calls a BLAS routine whose largest operand has {@code elements} elements. */
    static void blas(long elements, Runnable routine) {
        NativeCalls calls = get();
        // The bundled BLAS has no frame above 28 KB. Other builds may keep half a megabyte of job tables on the stack.
        calls.call(elements, !calls.isBundled && elements >= SHALLOW_ELEMENTS, routine);
    }

    /** Calls a LAPACK routine on a matrix of {@code elements} elements and returns its {@code info}, never negative. */
    static int lapack(String name, long elements, IntSupplier routine) {
        int[] result = new int[1];
        get().call(
                        elements,
                        elements >= SHALLOW_ELEMENTS && !UNTHREADED.isBound(),
                        () -> result[0] = routine.getAsInt());
        int info = result[0];
        if (info < 0) throw new IllegalStateException(name + " refused argument " + -info + "; this is a bug in Gatun");
        return info;
    }

    private void call(long elements, boolean needsLargeStack, Runnable routine) {
        boolean mayThread = elements >= UNTHREADED_ELEMENTS && !UNTHREADED.isBound();
        if (mayThread) share.enter();
        callers.acquireUninterruptibly();
        try {
            exitGuard.beforeCall();
            if (needsLargeStack) LargeStacks.run(routine);
            else routine.run();
        } finally {
            callers.release();
            if (mayThread) share.leave();
        }
    }

    private static NativeCalls get() {
        NativeCalls calls = loaded;
        return calls != null ? calls : load();
    }

    // Not a class initialiser, so that a failure gives its whole message on every call, and not only on the first.
    private static synchronized NativeCalls load() {
        NativeCalls calls = loaded;
        if (calls == null) {
            calls = new NativeCalls(
                    CCalls.areAvailable()
                            ? OpenBlas.load(Split.threads(), new Gate())
                            : OpenBlas.load(Split.threads()));
            loaded = calls;
        }
        return calls;
    }
}
