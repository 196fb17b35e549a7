package org.gatun.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gatun.fft.Fft;
import org.gatun.tensor.DType;
import org.gatun.tensor.Formula;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.FusedMultiplyAdd;
import org.gatun.tensor.kernel.VectorChoice;
import org.gatun.tensor.kernel.VectorWarmup;
import org.gatun.tensor.kernel.Vectors;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The library under other vector widths, without fused multiply-add and without the optimising compiler. */
class ProcessorsTest {
    private static final String IN_JAVA = "-Dgatun.machineCode=false";
    /** Without a temporary folder, machine code is called as a foreign function. */
    private static final String NO_GATE = "-Djava.io.tmpdir=/dev/null/none";

    private static String run(Class<?> program, String flags) {
        return ForkedJvm.mainClass(program)
                .flags(flags.split(" "))
                .runSuccessfully()
                .out()
                .strip();
    }

    @Test
    void resultsAreTheSameAtEveryWidthAndAcrossTheSwapToVectorCode() {
        String narrowest = run(Swapping.class, "-XX:MaxVectorSize=16 " + IN_JAVA);
        assertThat(run(Swapping.class, "-XX:MaxVectorSize=64 " + IN_JAVA))
                .isNotBlank()
                .isEqualTo(narrowest);
        for (String flag : List.of("-Dgatun.machineCode=true", "-Dgatun.machineCode=avx2", NO_GATE)) {
            assertThat(run(Once.class, flag)).as(flag).isEqualTo(narrowest);
        }
    }

    @Test
    void withoutFusedMultiplyAddLoopsAvoidItAndKeepTheirBounds() {
        assertThat(run(Accuracy.class, "-XX:-UseFMA")).isEqualTo("false");
    }

    /** A busy compiler skips profiling, and a loop that needed the profile would then make an object of each vector. */
    @Test
    void vectorLoopsMakeNoGarbageWithoutTypeProfiles() {
        assertThat(Long.parseLong(run(OptimisedGarbage.class, "-XX:-UseTypeProfile -XX:TypeProfileLevel=0 " + IN_JAVA)))
                .isLessThanOrEqualTo(8000);
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:TieredStopAtLevel=1, false",
        "-XX:TieredStopAtLevel=3, false",
        "-XX:CompilationMode=quick-only, false",
        "-Xint, false",
        "-XX:-TieredCompilation -XX:TieredStopAtLevel=1, true",
        "-XX:+TieredCompilation, true"
    })
    void vectorCodeNeedsTheOptimisingCompiler(String flags, String expected) {
        assertThat(run(Decision.class, flags)).isEqualTo(expected);
    }

    /** The JDK emulates a fused multiply-add with BigDecimal and a vector with objects, so either shows as garbage. */
    @ParameterizedTest
    @CsvSource({"exp, -XX:-UseFMA", "fft, -XX:TieredStopAtLevel=3"})
    void loopsAvoidWhatTheJvmWouldEmulate(String function, String flag) {
        String out = ForkedJvm.mainClass(Garbage.class)
                .flags(flag, "-Dgatun.threads=1", IN_JAVA)
                .args(function)
                .runSuccessfully()
                .out();
        assertThat(Long.parseLong(out.strip())).as("heap bytes an element").isLessThan(64);
    }

    /** Prints the heap bytes that the last of a few calls takes for each element. */
    static final class Garbage {
        public static void main(String[] args) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            UnaryOperator<Tensor> function = args[0].equals("exp") ? Tensor::exp : Fft::fft;
            Tensor x = Rng.seeded(3).normal(DType.FLOAT64, 4096);
            long garbage = 0;
            for (int call = 0; call < 3; call++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                Scope.compute(() -> function.apply(x));
                garbage = threads.getCurrentThreadAllocatedBytes() - before;
            }
            System.out.println(garbage / x.size());
        }
    }

    static final class Decision {
        public static void main(String[] args) {
            System.out.println(Vectors.areFast());
        }
    }

    /** Prints the bytes of garbage that a long vector loop makes once it is optimised. */
    static final class OptimisedGarbage {
        public static void main(String[] args) {
            Formula chain = Formula.of(
                    (x, y) -> x.exp().add(y).log().tanh().multiply(y.sigmoid()).expm1());
            Tensor x = Rng.seeded(1).normal(DType.FLOAT32, 8000);
            Tensor out = x.copy();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long garbage = Long.MAX_VALUE;
            for (int round = 0; round < 20 && garbage > 8000; round++) {
                VectorChoice.setPolicy(VectorChoice.Policy.WHEN_WARM);
                for (int call = 0; call < 2000; call++) {
                    chain.applyInto(out, x, x);
                }
                while (!VectorWarmup.isIdle()) {
                    LockSupport.parkNanos(10_000_000);
                }
                VectorChoice.setPolicy(VectorChoice.Policy.AT_ONCE);
                long before = threads.getCurrentThreadAllocatedBytes();
                chain.applyInto(out, x, x);
                garbage = threads.getCurrentThreadAllocatedBytes() - before;
            }
            System.out.println(garbage);
        }
    }

    /** Does the work of {@link Swapping} in machine code, where there is any. */
    static final class Once {
        public static void main(String[] args) {
            VectorChoice.setPolicy(VectorChoice.Policy.MACHINE);
            System.out.println(Swapping.digests(Swapping.operand()));
        }
    }

    /** Repeats some work until its loops have changed form, and then once more. */
    static final class Swapping {
        public static void main(String[] args) {
            Tensor x = operand();
            List<Integer> first = digests(x);
            int quietRounds = 0;
            for (int round = 0; round < 150 || quietRounds < 2; round++) {
                quietRounds = VectorWarmup.isIdle() ? quietRounds + 1 : 0;
                assertThat(digests(x)).isEqualTo(first);
                LockSupport.parkNanos(quietRounds == 0 ? 100_000_000 : 0);
            }
            assertThat(VectorWarmup.swapCount()).isGreaterThanOrEqualTo(8);
            System.out.println(first);
        }

        static Tensor operand() {
            return Rng.seeded(1).normal(DType.FLOAT64, 61, 1003).multiply(9);
        }

        static List<Integer> digests(Tensor x) {
            try (Scope _ = Scope.open()) {
                Tensor f = x.astype(DType.FLOAT32);
                return Stream.of(
                                f.exp(),
                                x.tanh(),
                                f.sin(),
                                x.sum(),
                                f.sum(0),
                                f.sum(1),
                                f.max(1),
                                f.less(1),
                                f.astype(DType.FLOAT16),
                                f.astype(DType.INT8).square(),
                                f.slice(":, ::2").copy(),
                                f.argmax(1),
                                x.argmin(0),
                                f.sort(),
                                Fft.fft(x.slice(":2, :512")).abs())
                        .map(result -> Arrays.hashCode(result.toDoubleArray()))
                        .toList();
            }
        }
    }

    /** Compares with the JDK's functions, which are within an ulp, at the bounds that the manual gives. */
    static final class Accuracy {
        public static void main(String[] args) {
            for (DType dtype : List.of(DType.FLOAT32, DType.FLOAT64)) {
                Tensor x = Rng.seeded(2).normal(dtype, 20_000).multiply(8);
                Tensor wide =
                        x.exp().multiply(x.square().multiply(0.05).clip(0, 40).exp());
                check(x, Tensor::exp, StrictMath::exp, 2);
                check(x, Tensor::expm1, StrictMath::expm1, 2);
                check(x, Tensor::tanh, StrictMath::tanh, 3);
                check(x.abs(), Tensor::log, StrictMath::log, 2);
                check(x.abs(), Tensor::log1p, StrictMath::log1p, 2);
                check(
                        x.abs().astype(DType.FLOAT32),
                        Tensor::log2,
                        value -> StrictMath.log(value) / StrictMath.log(2),
                        2);
                check(wide, Tensor::sin, StrictMath::sin, 2);
                check(wide, Tensor::cos, StrictMath::cos, 2);
            }
            assertThat(Tensor.full(DType.FLOAT64, 0.1, 999_983).mean().getDouble())
                    .isEqualTo(0.1);
            assertThat(FusedMultiplyAdd.productError(0.1, 0.7)).isNotZero().isEqualTo(Math.fma(0.1, 0.7, -0.1 * 0.7));
            System.out.println(FusedMultiplyAdd.IN_HARDWARE);
        }

        private static void check(Tensor x, UnaryOperator<Tensor> function, DoubleUnaryOperator model, int ulps) {
            double[] arguments = x.toDoubleArray();
            double[] results = function.apply(x).toDoubleArray();
            for (int i = 0; i < results.length; i++) {
                double expected = model.applyAsDouble(arguments[i]);
                double ulp = x.dtype() == DType.FLOAT32 ? Math.ulp((float) expected) : Math.ulp(expected);
                assertThat(Math.abs(results[i] - expected) / ulp)
                        .as("%s at %s", x.dtype(), arguments[i])
                        .isLessThanOrEqualTo(ulps);
            }
        }
    }
}
