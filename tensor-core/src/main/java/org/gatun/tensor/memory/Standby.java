package org.gatun.tensor.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.gatun.tensor.machine.Unloading;

/**
 * Stands in for the {@link Janitor} without holding Gatun's class loader. A timer of the JDK looks for dead tensors,
 * and if the loader is collected with tensors in its static fields, the JDK's cleaner frees their memory.
 */
final class Standby {
    /** The C calls that free the tensors, valid until the janitor starts again. */
    private static final Queue<Object[]> LEFT_BEHIND = new ConcurrentLinkedQueue<>();

    private static final AtomicBoolean TIMED = new AtomicBoolean();
    private static final Runnable TICK = Unloading.weakly(Runnable.class, Standby::tick);
    private static final Executor TIMER = CompletableFuture.delayedExecutor(Janitor.TICK_MILLIS, TimeUnit.MILLISECONDS);

    static {
        MethodHandle free = CAllocator.Foreign.CALL.asSpreader(
                Object[].class, CAllocator.Foreign.CALL.type().parameterCount());
        Unloading.afterwards(
                Unloading.handle(Iterable.class, "forEach", Consumer.class),
                LEFT_BEHIND,
                MethodHandleProxies.asInterfaceInstance(Consumer.class, free));
    }

    private Standby() {}

    static void begin() {
        for (Chunk chunk : Collector.unsharedChunks()) {
            LEFT_BEHIND.add(chunk.freeing());
        }
        if (!TIMED.getAndSet(true)) {
            TIMER.execute(TICK);
        }
    }

    static void end() {
        LEFT_BEHIND.clear();
    }

    private static void tick() {
        TIMER.execute(TICK);
        Collector.poll();
        try {
            Janitor.report();
        } catch (LinkageError loaderClosed) {
            // A closed loader loads no more classes, and its application has nothing more to report.
        }
    }
}
