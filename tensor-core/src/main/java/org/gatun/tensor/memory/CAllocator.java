package org.gatun.tensor.memory;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import org.gatun.tensor.machine.NativeGate;

/** The C library's memory. Unlike an arena's, it can be freed by any thread and need not be zeroed. */
@SuppressWarnings("restricted")
final class CAllocator {
    private static final boolean LINUX = Chunk.LINUX;

    private static final int READ_WRITE = 3;
    private static final int EXECUTE = 4;
    private static final int PRIVATE_ANONYMOUS = 0x22;
    private static final int MADV_DONTNEED = 4;
    private static final int MADV_HUGEPAGE = 14;
    private static final int MADV_COLLAPSE = 25;

    private static final long MALLOC = find("malloc");
    private static final long CALLOC = find("calloc");
    private static final long FREE = find("free");
    private static final long MMAP = find("mmap");
    private static final long MUNMAP = find("munmap");
    private static final long MPROTECT = find("mprotect");
    private static final long MADVISE = find("madvise");
    private static final long MEMSET = find("memset");
    private static final long PAGE = LINUX ? (int) call(find("getpagesize"), 0, 0, 0) : 0;

    private CAllocator() {}

    /** The way to the functions where the {@link NativeGate} is shut. */
    static final class Foreign {
        // Linking a call shape costs milliseconds at start-up, so all the functions share one. On every 64-bit ABI a
        // function ignores the arguments that it does not take.
        static final MethodHandle CALL = Linker.nativeLinker()
                .downcallHandle(FunctionDescriptor.of(
                        JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));
    }

    private static long find(String name) {
        return NativeGate.OPEN
                ? NativeGate.find(name)
                : Linker.nativeLinker()
                        .defaultLookup()
                        .find(name)
                        .orElse(MemorySegment.NULL)
                        .address();
    }

    /** Returns once the functions are linked. */
    static void link() {
        free(0, 0, false);
    }

    /** Returns 0 if the system refuses. */
    static long allocate(long bytes, boolean zeroed) {
        return call(zeroed ? CALLOC : MALLOC, bytes, 1, 0);
    }

    /** Returns zeroed pages straight from Linux, or 0 if it refuses. */
    static long map(long bytes) {
        long address = call(MMAP, 0, bytes, READ_WRITE);
        return address == -1 ? 0 : address;
    }

    static void free(long address, long bytes, boolean mapped) {
        call(mapped ? MUNMAP : FREE, address, bytes, 0);
    }

    /** Returns the arguments with which {@link Foreign#CALL} does what {@link #free} does. */
    static Object[] freeing(long address, long bytes, boolean mapped) {
        return new Object[] {MemorySegment.ofAddress(mapped ? MUNMAP : FREE), address, bytes, 0L, 0L, 0L, 0L};
    }

    /** Copies words to an address. The gate spares a new process the JDK's classes for segments. */
    static void write(long[] words, long address) {
        if (!NativeGate.OPEN) {
            MemorySegment.copy(words, 0, Block.segment(address, 8L * words.length), JAVA_LONG, 0, words.length);
            return;
        }
        for (int done = 0; done < words.length; done += NativeGate.MOST_WORDS) {
            long[] part = Arrays.copyOfRange(words, done, Math.min(words.length, done + NativeGate.MOST_WORDS));
            NativeGate.callWith(part, part.length, find("bcopy"), address + 8L * done, 8L * part.length, 0, 0, 0, 0, 0);
        }
    }

    static void zero(long address, long bytes) {
        if (NativeGate.OPEN) {
            call(MEMSET, address, 0, bytes);
        } else {
            Block.segment(address, bytes).fill((byte) 0);
        }
    }

    /** Makes mapped pages executable as well, and returns whether the system allowed it. */
    static boolean allowExecution(long address, long bytes) {
        return (int) call(MPROTECT, address, bytes, READ_WRITE | EXECUTE) == 0;
    }

    /** Page faults cost more than most kernels do, and a huge page replaces 512 of them. */
    static void askForHugePages(long address, long bytes) {
        call(MADVISE, address, bytes, MADV_HUGEPAGE);
    }

    /** Moves the whole huge pages of a range into such pages, if Linux is recent enough. Its contents stay. */
    static void collapse(long from, long to) {
        long first = (from + Chunk.HUGE_PAGE - 1) & -Chunk.HUGE_PAGE;
        if (LINUX && first + Chunk.HUGE_PAGE <= to) {
            call(MADVISE, first, (to - first) & -Chunk.HUGE_PAGE, MADV_COLLAPSE);
        }
    }

    /** Gives the whole pages of a range back to the system; the addresses stay valid. */
    static void discard(long from, long to) {
        long first = (from + PAGE - 1) & -PAGE;
        if (LINUX && first + PAGE <= to) {
            call(MADVISE, first, (to - first) & -PAGE, MADV_DONTNEED);
        }
    }

    /** Has glibc give back the pages of small blocks, which it otherwise keeps for good. */
    static void trim() {
        long trim = find("malloc_trim");
        if (trim != 0) {
            call(trim, 0, 0, 0);
        }
    }

    private static long call(long function, long a, long b, long c) {
        // Only mmap reads the last three.
        if (NativeGate.OPEN) {
            return NativeGate.call(function, a, b, c, PRIVATE_ANONYMOUS, -1, 0);
        }
        try {
            return (long) Foreign.CALL.invokeExact(
                    MemorySegment.ofAddress(function), a, b, c, (long) PRIVATE_ANONYMOUS, -1L, 0L);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("a C function threw a checked exception", e);
        }
    }
}
