package org.gatun.tensor;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.gatun.tensor.kernel.StridedTensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Closes that cannot simply free their memory. */
class DelayedReleaseTest {
    @Test
    @Timeout(120)
    void aSharedScopeThatIsClosedDuringANativeCallKeepsItsMemoryUntilThatReturns() throws Throwable {
        Scope scope = Scope.openShared();
        Tensor pair = Tensor.of(2, 1);
        List<Long> liveAfterClose = new ArrayList<>();
        IntSupplier comparison = () -> {
            scope.close();
            liveAfterClose.add(scope.liveBytes());
            return 0;
        };
        Linker linker = Linker.nativeLinker();
        FunctionDescriptor comparator = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment callback = linker.upcallStub(
                    MethodHandles.dropArguments(
                            MethodHandles.lookup()
                                    .unreflect(IntSupplier.class.getMethod("getAsInt"))
                                    .bindTo(comparison),
                            0,
                            MemorySegment.class,
                            MemorySegment.class),
                    comparator,
                    arena);
            linker.downcallHandle(
                            linker.defaultLookup().findOrThrow("qsort"),
                            FunctionDescriptor.ofVoid(ADDRESS, JAVA_LONG, JAVA_LONG, ADDRESS))
                    .invoke(pair.segment(), 2L, 4L, callback);
        }
        assertThat(liveAfterClose).isNotEmpty().containsOnly(8L);
        assertThatIllegalStateException().isThrownBy(pair::sum);
        while (scope.liveBytes() > 0) {
            Thread.sleep(Duration.ofMillis(20));
        }
    }

    @Test
    void aReleaseCallbackThatThrowsDoesNotStopTheOthers() {
        List<String> released = new ArrayList<>();
        try (Arena arena = Arena.ofConfined();
                Scope _ = Scope.open()) {
            for (String name : List.of("first", "second")) {
                Runnable release = () -> {
                    released.add(name);
                    throw new UnsupportedOperationException("thrown on purpose");
                };
                StridedTensor.adopt(arena.allocate(8), false, release, DType.INT8, new long[] {8}, new long[] {1}, 0);
            }
        }
        assertThat(released).containsExactlyInAnyOrder("first", "second");
    }
}
