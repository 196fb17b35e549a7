package org.gatun.tensor.machine;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

/**
 * Calls native code through JNI, on Linux for x86-64. The JVM takes as long to link its first foreign function as to
 * start, but binds a native method at once. The library for these methods is a few instructions, which are written to a
 * temporary file, loaded and deleted. Where that fails, callers use foreign functions instead.
 */
@SuppressWarnings("restricted")
public final class NativeGate {
    /** Whether Gatun may run machine code of its own. */
    public static final boolean SUITS_THE_SYSTEM = "Linux".equals(System.getProperty("os.name"))
            && "amd64".equals(System.getProperty("os.arch"))
            && !"false".equals(System.getProperty("gatun.machineCode"));

    /** The longest array that may be copied to the stack. */
    public static final int MOST_WORDS = 1024;

    private static final List<String> IMPORTS = List.of(
            "malloc",
            "calloc",
            "free",
            "mmap",
            "munmap",
            "mprotect",
            "madvise",
            "getpagesize",
            "malloc_trim",
            "memset",
            "memmove",
            "bcopy",
            "setenv",
            "unsetenv");

    private static final String CALL = "f30f1efa" // endbr64
            + "4989d3" // mov r11, rdx
            + "4889cf" // mov rdi, rcx
            + "4c89c6" // mov rsi, r8
            + "4c89ca" // mov rdx, r9
            + "488b4c2408" // mov rcx, [rsp + 8]
            + "4c8b442410" // mov r8, [rsp + 16]
            + "4c8b4c2418" // mov r9, [rsp + 24]
            + "41ffe3"; // jmp r11

    private static final String CALL_WITH = "f30f1efa" // endbr64
            + "554889e5" // push rbp; mov rbp, rsp
            + "41504151" // push r8; push r9
            + "488d04cd00000000" // lea rax, [rcx * 8]
            + "4829c4" // sub rsp, rax
            + "4883e4f0" // and rsp, -16
            + "4889d6" // mov rsi, rdx
            + "31d2" // xor edx, edx
            + "4989e0" // mov r8, rsp
            + "488b07" // mov rax, [rdi]
            + "ff9060060000" // call GetLongArrayRegion
            + "4889e7" // mov rdi, rsp
            + "ff7538ff7530" // push [rbp + 56]; push [rbp + 48]
            + "488b75f0" // mov rsi, [rbp - 16]
            + "488b5510" // mov rdx, [rbp + 16]
            + "488b4d18" // mov rcx, [rbp + 24]
            + "4c8b4520" // mov r8, [rbp + 32]
            + "4c8b4d28" // mov r9, [rbp + 40]
            + "ff55f8" // call [rbp - 8]
            + "c9c3"; // leave; ret

    private static final String IMPORTED = "f30f1efa" // endbr64
            + "488d05f5ffffff" // lea rax, the start of this function
            + "48c1e80c48c1e00c" // shr rax, 12; shl rax, 12
            + "488b84d000100000" // mov rax, [rax + rdx * 8 + 4096]
            + "c3"; // ret

    private static final String READ = "f30f1efa" // endbr64
            + "4889d6" // mov rsi, rdx
            + "488d7c24f8" // lea rdi, [rsp - 8]
            + "f3a4" // rep movsb
            + "488b4424f8" // mov rax, [rsp - 8]
            + "c3"; // ret

    /** Whether the methods work. What an unloaded application leaves behind needs foreign functions in any case. */
    public static final boolean OPEN = SUITS_THE_SYSTEM && !Unloading.POSSIBLE && open();

    private NativeGate() {}

    private static boolean open() {
        String prefix = "Java_" + NativeGate.class.getName().replace("_", "_1").replace('.', '_') + "_";
        byte[] library = ElfLibrary.of(
                List.of(prefix + "call", prefix + "callWith", prefix + "imported", prefix + "read"),
                List.of(CALL, CALL_WITH, IMPORTED, READ),
                IMPORTS);
        File file =
                new File(System.getProperty("java.io.tmpdir"), "gatun-" + System.nanoTime() + ".so").getAbsoluteFile();
        try (FileChannel channel = FileChannel.open(
                file.toPath(),
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                PosixFilePermissions.asFileAttribute(Set.of(PosixFilePermission.OWNER_READ)))) {
            try {
                // A full disk leaves a short file, which must not be mapped.
                if (channel.write(ByteBuffer.wrap(library)) < library.length) {
                    return false;
                }
                System.load(file.getPath());
                return imported(0) != 0;
            } finally {
                var _ = file.delete();
            }
        } catch (IOException | RuntimeException | UnsatisfiedLinkError refused) {
            return false;
        }
    }

    /** Returns the address of one of the few imported functions of the C library, or 0 for any other name. */
    public static long find(String function) {
        int number = IMPORTS.indexOf(function);
        return number < 0 ? 0 : imported(number);
    }

    /** Calls a function of up to six integers. */
    public static native long call(long function, long a, long b, long c, long d, long e, long f);

    /** Calls a function with the address of a copy of an array's first {@code count} words, and seven integers. */
    public static native long callWith(
            long[] array, int count, long function, long a, long b, long c, long d, long e, long f, long g);

    /** Returns a word that begins with up to 8 bytes from an address. */
    public static native long read(long address, long bytes);

    private static native long imported(long number);
}
