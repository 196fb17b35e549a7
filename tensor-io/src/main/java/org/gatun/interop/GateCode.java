package org.gatun.interop;

import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The machine code of an {@link ExitGate}, as assembler listings: each line's bytes, then its instruction. In C:
 *
 * <pre>{@code
 * void gate(char *argument) {
 *     JNIEnv *env;
 *     if (!*exiting) {
 *         if (vm->GetEnv(&env, JNI_VERSION_1_8) == JNI_OK) return upcall(argument);
 *         if (vm->AttachCurrentThreadAsDaemon(&env, NULL) == JNI_OK) {
 *             upcall(argument);
 *             vm->DetachCurrentThread();
 *             return;
 *         }
 *     }
 *     if (field >= 0) *(void **) (argument + field) = NULL;
 * }
 * }</pre>
 */
final class GateCode {
    /** Where the code finds {@code exiting}, {@code vm}, {@code upcall} and {@code field}, of eight bytes each. */
    static final long CONSTANTS = 256;

    private static final String X86_64 = """
            f30f1efa                 endbr64
            57                       push rdi
            4883ec10                 sub rsp, 16
            488b05f0000000           mov rax, [exiting]
            48833800                 cmp qword [rax], 0
            7556                     jne gone
            488b3deb000000           mov rdi, [vm]
            4889e6                   mov rsi, rsp
            ba08000100               mov edx, 0x10008
            488b07                   mov rax, [rdi]
            ff5030                   call [rax+48]             ; GetEnv
            85c0                     test eax, eax
            750d                     jne attach
            488b7c2410               mov rdi, [rsp+16]
            ff15d6000000             call [upcall]
            eb45                     jmp done
            488b3dc5000000  attach:  mov rdi, [vm]
            4889e6                   mov rsi, rsp
            31d2                     xor edx, edx
            488b07                   mov rax, [rdi]
            ff5038                   call [rax+56]             ; AttachCurrentThreadAsDaemon
            85c0                     test eax, eax
            751a                     jne gone
            488b7c2410               mov rdi, [rsp+16]
            ff15b3000000             call [upcall]
            488b3da4000000           mov rdi, [vm]
            488b07                   mov rax, [rdi]
            ff5028                   call [rax+40]             ; DetachCurrentThread
            eb15                     jmp done
            488b05a5000000  gone:    mov rax, [field]
            4885c0                   test rax, rax
            7809                     js done
            4803442410               add rax, [rsp+16]
            48832000                 and qword [rax], 0
            4883c418        done:    add rsp, 24
            c3                       ret
            """;

    private static final String ARM64 = """
            fd7bbea9           stp x29, x30, [sp, #-32]!
            fd030091           mov x29, sp
            e00b00f9           str x0, [sp, #16]
            a9070058           ldr x9, exiting
            290140f9           ldr x9, [x9]
            890300b5           cbnz x9, gone
            80070058           ldr x0, vm
            e1630091           add x1, sp, #24
            02018052           mov w2, #8
            2200a072           movk w2, #1, lsl #16
            090040f9           ldr x9, [x0]
            291940f9           ldr x9, [x9, #48]         ; GetEnv
            20013fd6           blr x9
            a0000035           cbnz w0, attach
            e00b40f9           ldr x0, [sp, #16]
            a9060058           ldr x9, upcall
            20013fd6           blr x9
            14000014           b done
            00060058  attach:  ldr x0, vm
            e1630091           add x1, sp, #24
            020080d2           mov x2, #0
            090040f9           ldr x9, [x0]
            291d40f9           ldr x9, [x9, #56]         ; AttachCurrentThreadAsDaemon
            20013fd6           blr x9
            20010035           cbnz w0, gone
            e00b40f9           ldr x0, [sp, #16]
            49050058           ldr x9, upcall
            20013fd6           blr x9
            c0040058           ldr x0, vm
            090040f9           ldr x9, [x0]
            291540f9           ldr x9, [x9, #40]         ; DetachCurrentThread
            20013fd6           blr x9
            05000014           b done
            a9040058  gone:    ldr x9, field
            6900f8b7           tbnz x9, #63, done
            e00b40f9           ldr x0, [sp, #16]
            1f6829f8           str xzr, [x0, x9]
            fd7bc2a8  done:    ldp x29, x30, [sp], #32
            c0035fd6           ret
            """;

    private GateCode() {}

    /** Returns the code for this processor, under Linux's calling convention. */
    static Optional<byte[]> forThisProcessor() {
        return switch (System.getProperty("os.arch")) {
            case "amd64" -> Optional.of(bytes(X86_64));
            case "aarch64" -> Optional.of(bytes(ARM64));
            default -> Optional.empty();
        };
    }

    private static byte[] bytes(String listing) {
        return HexFormat.of()
                .parseHex(listing.lines()
                        .map(line -> line.substring(0, line.indexOf(' ')))
                        .collect(Collectors.joining()));
    }
}
