package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.Optional;

/**
 * Stands between C and an upcall, so that C may still call it when the JVM has ended.
 *
 * <p>An upcall into a JVM that has ended aborts the process, and that is when {@code atexit} handlers and Python's
 * finalisation release what they hold. The holder may have copied the function pointer, so it cannot be withdrawn; it
 * has to lead to code that needs no JVM. That code asks JNI whether the thread can still enter Java, and otherwise
 * returns, leaving the memory to the end of the process.
 */
@SuppressWarnings("restricted")
final class ExitGate {
    /** For a callback that has no field to clear. */
    static final long NO_FIELD = -1;

    private static final long BYTES = GateCode.CONSTANTS + 4 * Long.BYTES;
    private static final int READ_WRITE = 3;
    private static final int READ_EXECUTE = 5;
    private static final int PRIVATE_ANONYMOUS = 0x22;

    /** Not zero once C's {@code exit} has begun. */
    private static final MemorySegment EXITING = Arena.global().allocate(JAVA_LONG);

    static {
        if (Libc.IS_LINUX) watchForExit();
    }

    private ExitGate() {}

    /**
     * Returns a function that calls {@code upcall} while the JVM lives, and afterwards only clears the pointer at the
     * offset {@code field} of its argument. Where no such function can be made, returns the upcall itself.
     */
    static long before(long upcall, long field) {
        Optional<byte[]> code = Libc.IS_LINUX ? GateCode.forThisProcessor() : Optional.empty();
        long vm = code.isPresent() ? javaVm() : 0;
        if (vm == 0) return upcall;
        long address = Libc.call(Libc.function("mmap"), 0, BYTES, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0);
        if (address == -1) return upcall;
        MemorySegment gate = MemorySegment.ofAddress(address).reinterpret(BYTES);
        MemorySegment.copy(code.orElseThrow(), 0, gate, JAVA_BYTE, 0, code.orElseThrow().length);
        long[] constants = {EXITING.address(), vm, upcall, field};
        MemorySegment.copy(constants, 0, gate, JAVA_LONG, GateCode.CONSTANTS, constants.length);
        return (int) Libc.call(Libc.function("mprotect"), address, BYTES, READ_EXECUTE) == 0 ? address : upcall;
    }

    /** Returns JNI's {@code JavaVM *}, or zero. */
    private static long javaVm() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment vm = arena.allocate(JAVA_LONG);
            SymbolLookup.libraryLookup("libjvm.so", arena)
                    .find("JNI_GetCreatedJavaVMs")
                    .ifPresent(function -> Libc.call(function, vm.address(), 1, 0));
            return vm.get(JAVA_LONG, 0);
        } catch (IllegalArgumentException noSuchLibrary) {
            return 0;
        }
    }

    /**
     * After {@code System.exit} JNI does not refuse a thread but blocks it, and an exit handler may wait for that
     * thread. So a shutdown hook registers {@code time(&exiting)} as the last handler, which runs first; until then
     * other hooks can still release exports. The hook has no class of Gatun's in it, to hold no class loader.
     */
    private static void watchForExit() {
        MethodHandle register = MethodHandles.insertArguments(
                Libc.CALL,
                0,
                Libc.function("__cxa_atexit"),
                Libc.function("time").address(),
                EXITING.address(),
                0L,
                0L,
                0L,
                0L);
        Runnable task = MethodHandleProxies.asInterfaceInstance(Runnable.class, register);
        Thread hook = new Thread(null, task, "gatun-interop-exit", 0, false);
        hook.setContextClassLoader(null);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            task.run();
        }
    }
}
