package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.BiFunction;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadOnlyImportTest {
    enum Protocol {
        POINTER,
        DLPACK,
        LEGACY_DLPACK,
        ARROW;

        /** Exports a writable tensor and imports it again. */
        Tensor pass(Tensor tensor, boolean readOnly) {
            return switch (this) {
                case POINTER -> {
                    Loan loan = Pointers.lend(tensor);
                    MemorySegment pointer =
                            MemorySegment.ofAddress(loan.segment().address());
                    yield readOnly
                            ? Pointers.adoptReadOnly(pointer, _ -> loan.close(), tensor.dtype(), tensor.size())
                            : Pointers.adopt(pointer, _ -> loan.close(), tensor.dtype(), tensor.size());
                }
                case DLPACK -> {
                    MemorySegment managed = DLPack.toDlpack(tensor);
                    yield readOnly ? DLPack.fromDlpackReadOnly(managed) : DLPack.fromDlpack(managed);
                }
                case LEGACY_DLPACK -> {
                    MemorySegment managed = DLPack.toLegacyDlpack(tensor);
                    yield readOnly ? DLPack.fromLegacyDlpackReadOnly(managed) : DLPack.fromLegacyDlpack(managed);
                }
                case ARROW -> {
                    MemorySegment array = Arena.ofAuto().allocate(ArrowData.ARRAY_BYTES, 8);
                    MemorySegment schema = Arena.ofAuto().allocate(ArrowData.SCHEMA_BYTES, 8);
                    ArrowData.toArrow(tensor, array, schema);
                    yield readOnly ? ArrowData.fromArrowReadOnly(array, schema) : ArrowData.fromArrow(array, schema);
                }
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReadOnlyImportSeesWritesAndMakesNone(Protocol protocol) {
        Tensor source = Tensor.arange(3);
        Tensor imported = protocol.pass(source, true);
        assertRefusesWrites(imported);
        source.setLong(5, 0);
        assertThat(imported.toLongArray()).containsExactly(5, 1, 2);
        assertRefusesWrites(protocol.pass(source.astype(DType.BOOL), true));
    }

    @ParameterizedTest
    @EnumSource
    void anImportOfWritableMemoryIsWritable(Protocol protocol) {
        Tensor source = Tensor.arange(3);
        protocol.pass(source, false).fill(9);
        assertThat(source.toLongArray()).containsExactly(9, 9, 9);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aWriteToAnImportOfUnwritablePagesIsRefused() {
        ForkedJvm.mainClass(Pages.class).flags("-XX:+SuppressFatalErrorMessage").runSuccessfully();
    }

    private static void assertRefusesWrites(Tensor tensor) {
        assertThatIllegalArgumentException().isThrownBy(() -> tensor.fill(1)).withMessageContaining("read-only");
        assertThatIllegalArgumentException().isThrownBy(() -> tensor.segment().fill((byte) 1));
    }

    /** Of four pages, the third is read-only. The second is a mapping apart from the first. */
    static final class Pages {
        @SuppressWarnings("restricted")
        public static void main(String[] args) {
            CLibrary c = CLibrary.standard();
            long page = (int) c.call("getpagesize");
            long address = c.call("mmap", 0, 4 * page, 3, 0x22, -1, 0);
            MemorySegment memory = MemorySegment.ofAddress(address).reinterpret(4 * page);
            memory.set(JAVA_LONG, 2 * page, 7);
            int doNotFork = 10;
            assertThat((int) c.call("madvise", address + page, page, doNotFork)).isZero();
            assertThat((int) c.call("mprotect", address + 2 * page, page, 1)).isZero();
            BiFunction<Long, Long, Tensor> bytes =
                    (from, to) -> Tensor.wrap(memory.asSlice(from, to - from), DType.UINT8, to - from);
            long[][] writable = {{0, 2 * page}, {3 * page, 4 * page}};
            long[][] unwritable = {{2 * page, 3 * page}, {0, 2 * page + 1}, {3 * page - 1, 4 * page}, {0, 4 * page}};
            for (Protocol protocol : Protocol.values()) {
                for (long[] range : writable) {
                    protocol.pass(bytes.apply(range[0], range[1]), false).fill(1);
                    assertThat(PageProtection.isUnwritableByListing(address + range[0], address + range[1]))
                            .isFalse();
                }
                for (long[] range : unwritable) {
                    assertRefusesWrites(protocol.pass(bytes.apply(range[0], range[1]), false));
                }
                assertThat(protocol.pass(bytes.apply(2 * page, 3 * page), false)
                                .sum()
                                .getLong())
                        .isEqualTo(7);
            }
            assertRefusesWrites(
                    Protocol.DLPACK.pass(bytes.apply(2 * page, 4 * page).slice("::-1"), false));
        }
    }
}
