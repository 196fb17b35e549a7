package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.time.Duration;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.Deployment;
import org.gatun.testing.ForkedJvm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** C releases one export of each kind while the JVM or the class loader ends, or afterwards. */
@EnabledOnOs(OS.LINUX)
class LateReleaseTest {
    /** What C prints: the first element of the tensor, for each of the six structs. */
    private static final String ALL_RELEASED = "7 ".repeat(6);

    @TempDir
    static Path folder;

    private static String counterpart = "";

    @BeforeAll
    static void compile() throws Exception {
        counterpart = CLibrary.compileCounterpart(folder).toString();
    }

    @ParameterizedTest
    @CsvSource({"return, 0, 0", "return, 1, 0", "exit, 0, 3", "exit, 1, 3", "halt, 0, 4", "signal, 1, 143"})
    void anExitHandlerReleasesQuietly(String ending, String onThread, int status) {
        ForkedJvm.Result result = run(AtExit.class, ending, onThread);
        assertThat(result.out()).isEqualTo(ALL_RELEASED);
        assertThat(result.exitCode()).isEqualTo(status);
    }

    @Test
    void aThreadOfCsFreesTheMemoryEvenDuringShutdownHooks() {
        assertThat(run(InHook.class).out()).isEqualTo(ALL_RELEASED + "freed");
    }

    @Test
    void exportsHoldAClosedClassLoaderOnlyUntilTheyAreReleased() {
        ForkedJvm.Result result = run(Undeployed.class);
        assertThat(result.out()).as(result.err()).isEqualTo("held " + ALL_RELEASED + "freed collected 7 ");
        assertThat(result.err()).doesNotContain("Error");
        assertThat(result.exitCode()).isZero();
    }

    private static ForkedJvm.Result run(Class<?> program, String... args) {
        return ForkedJvm.mainClass(program)
                .args(counterpart)
                .args(args)
                .in(folder)
                .run();
    }

    public static final class Exporter {
        public static void main(String[] args) {
            CLibrary c = CLibrary.open(Path.of(args[0]));
            long data = CLibrary.standard().call("malloc", Long.BYTES);
            try (Scope _ = Scope.open()) {
                Tensor vector = Pointers.adopt(
                        MemorySegment.ofAddress(data), _ -> System.setProperty("memory", "freed"), DType.INT64, 1);
                vector.fill(7);
                MemorySegment versioned = DLPack.toDlpack(vector);
                MemorySegment legacy = DLPack.toLegacyDlpack(vector);
                c.call("hold", versioned.get(JAVA_LONG, 16), versioned.address(), 0, data);
                c.call("hold", legacy.get(JAVA_LONG, 56), legacy.address(), 0, data);
                System.setProperty("deleter", Long.toString(legacy.get(JAVA_LONG, 56)));
                for (Tensor tensor : new Tensor[] {vector, vector.reshape(1, 1)}) {
                    MemorySegment array = Arena.global().allocate(ArrowData.ARRAY_BYTES, 8);
                    MemorySegment schema = Arena.global().allocate(ArrowData.SCHEMA_BYTES, 8);
                    ArrowData.toArrow(tensor, array, schema);
                    c.call("hold", array.get(JAVA_LONG, 64), array.address(), array.address() + 64, data);
                    c.call("hold", schema.get(JAVA_LONG, 56), schema.address(), schema.address() + 56, data);
                }
            }
        }
    }

    static final class AtExit {
        public static void main(String[] args) throws InterruptedException {
            Exporter.main(args);
            CLibrary.open(Path.of(args[0])).call("release_at_exit", Long.parseLong(args[2]));
            switch (args[1]) {
                case "exit" -> System.exit(3);
                case "halt" -> Runtime.getRuntime().halt(4);
                case "signal" -> {
                    CLibrary.standard().call("raise", 15);
                    Thread.sleep(Duration.ofDays(1));
                }
                default -> {}
            }
        }
    }

    static final class InHook {
        public static void main(String[] args) {
            Exporter.main(args);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                CLibrary.open(Path.of(args[0])).call("release_now", 1);
                System.out.print(System.getProperty("memory"));
            }));
        }
    }

    static final class Undeployed {
        public static void main(String[] args) throws Exception {
            CLibrary c = CLibrary.open(Path.of(args[0]));
            Deployment deployment = Deployment.run(Exporter.class, args);
            System.out.print(deployment.isCollectedWithin(Duration.ofSeconds(3)) ? "collected " : "held ");
            c.call("release_now", 1);
            System.out.print(System.getProperty("memory"));
            System.out.print(deployment.isCollectedWithin(Duration.ofSeconds(30)) ? " collected " : " held ");
            long seven = Arena.global().allocateFrom(JAVA_LONG, 7).address();
            c.call("hold", Long.getLong("deleter"), seven, 0, seven);
            c.call("release_now", 0);
        }
    }
}
