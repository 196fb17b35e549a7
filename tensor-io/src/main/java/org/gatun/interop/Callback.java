package org.gatun.interop;

import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.function.Consumer;
import org.gatun.tensor.kernel.Callbacks;

/**
 * A {@code void (*)(void *)} with which C releases an export. It may be called for the life of the process, and holds
 * Gatun's class loader only while an export is alive.
 */
final class Callback {
    final long address;

    /**
     * Makes the function.
     *
     * @param exports what is not yet released; it is kept from the collector for good, and so is the memory in it
     * @param field the offset of a pointer that a released argument must have null, or {@link ExitGate#NO_FIELD}
     */
    @SuppressWarnings("restricted")
    Callback(Consumer<MemorySegment> action, Map<Long, ?> exports, long field) {
        // An exception that reaches C ends the process.
        Consumer<MemorySegment> guarded = pointer -> {
            try {
                action.accept(pointer);
            } catch (RuntimeException | Error e) {
                System.getLogger("org.gatun.io").log(System.Logger.Level.WARNING, "releasing an export failed", e);
            }
        };
        // The JVM holds an upcall's target for good.
        MethodHandle accept = Callbacks.accepting(guarded).asType(Native.CALLBACK.toMethodType());
        MethodHandle target = MethodHandles.dropArguments(accept, 0, Map.class);
        MemorySegment upcall =
                Linker.nativeLinker().upcallStub(target.bindTo(exports), Native.CALLBACK, Arena.global());
        address = ExitGate.before(upcall.address(), field);
    }
}
