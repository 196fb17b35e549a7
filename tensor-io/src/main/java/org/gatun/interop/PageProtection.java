package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Asks Linux whether foreign memory can be written, since a write to memory that cannot ends the process. */
final class PageProtection {
    private static final String MAPS = "/proc/self/maps";
    private static final int READ_AND_CLOSE_ON_EXEC = 0x80000;

    // The request PROCMAP_QUERY of Linux 6.11, and the size, fields and flag of its struct.
    private static final long QUERY = 0xC0686611L;
    private static final long QUERY_BYTES = 104;
    private static final long ADDRESS = 16;
    private static final long END = 32;
    private static final long FLAGS = 40;
    private static final long WRITABLE = 2;

    private static final class Functions {
        static final MemorySegment OPEN = Libc.function("open");
        static final MemorySegment IOCTL = Libc.function("ioctl");
        static final MemorySegment CLOSE = Libc.function("close");
    }

    private PageProtection() {}

    /** Returns whether a part of the memory is known to be unwritable. */
    static boolean forbidsWriting(MemorySegment memory) {
        // On arm64 the top byte of a pointer may be a tag.
        long start = memory.address() << Byte.SIZE >>> Byte.SIZE;
        long end = start + memory.byteSize();
        return Libc.IS_LINUX && start < end && !isWritableByQuery(start, end) && isUnwritableByListing(start, end);
    }

    /** Takes microseconds, but an older kernel always says no. */
    private static boolean isWritableByQuery(long start, long end) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment query = arena.allocate(QUERY_BYTES, Long.BYTES);
            int file = (int) Libc.call(Functions.OPEN, arena.allocateFrom(MAPS).address(), READ_AND_CLOSE_ON_EXEC);
            if (file < 0) return false;
            try {
                query.set(JAVA_LONG, 0, QUERY_BYTES);
                for (long next = start; next < end; next = query.get(JAVA_LONG, END)) {
                    query.set(JAVA_LONG, ADDRESS, next);
                    if ((int) Libc.call(Functions.IOCTL, file, QUERY, query.address()) != 0
                            || (query.get(JAVA_LONG, FLAGS) & WRITABLE) == 0) {
                        return false;
                    }
                }
                return true;
            } finally {
                Libc.call(Functions.CLOSE, file);
            }
        }
    }

    /** Reads lines such as {@code 7f00a000-7f00b000 r--s ...}, which are in the order of their addresses. */
    static boolean isUnwritableByListing(long start, long end) {
        // Not a channel, which an interrupt would close.
        try (BufferedReader lines = new BufferedReader(new FileReader(MAPS, ISO_8859_1))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                int dash = line.indexOf('-');
                int space = line.indexOf(' ');
                if (Long.compareUnsigned(Long.parseUnsignedLong(line, 0, dash, 16), end) >= 0) break;
                if (Long.parseUnsignedLong(line, dash + 1, space, 16) > start && line.charAt(space + 2) != 'w') {
                    return true;
                }
            }
            return false;
        } catch (IOException noProcFileSystem) {
            return false;
        }
    }
}
