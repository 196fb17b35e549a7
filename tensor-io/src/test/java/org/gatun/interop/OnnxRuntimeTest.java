package org.gatun.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.Required;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ONNX Runtime, a JNI library, runs a model that squares four floats. Each program has a JVM of its own. */
class OnnxRuntimeTest {
    private static final String PROGRAM = """
            import ai.onnxruntime.*;
            import org.gatun.interop.*;
            import org.gatun.tensor.*;

            void main() throws Exception {
            %s
            }

            OnnxTensor uncopied(Tensor tensor) throws OrtException {
                return OnnxTensor.createTensor(
                        OrtEnvironment.getEnvironment(), NioBuffers.asFloatBuffer(tensor), tensor.shape().toArray());
            }

            OrtSession model() throws OrtException {
                return OrtEnvironment.getEnvironment().createSession("square.onnx");
            }

            void print(Tensor tensor) {
                IO.print(Arrays.toString(tensor.toDoubleArray()));
            }
            """;

    @TempDir
    Path folder;

    /** The numbers are those of the fields in {@code onnx.proto}. */
    @BeforeEach
    void writeTheModel() throws IOException {
        Required.that(
                ClassLoader.getSystemResource("ai/onnxruntime/OrtSession.class") != null,
                "ONNX Runtime is not on the class path");
        byte[] fourFloats = message(2, message(1, number(1, 1), message(2, message(1, number(1, 4)))));
        byte[] node = message(1, text(1, "x"), text(1, "x"), text(2, "y"), text(4, "Mul"));
        byte[] input = message(11, text(1, "x"), fourFloats);
        byte[] output = message(12, text(1, "y"), fourFloats);
        byte[] graph = message(7, node, text(2, "square"), input, output);
        byte[] irVersion = number(1, 8);
        byte[] operatorSet = message(8, number(2, 14));
        Files.write(folder.resolve("square.onnx"), join(irVersion, graph, operatorSet));
    }

    @Test
    void theManualsRecipeRuns() throws IOException {
        String recipe = Recipes.under("ONNX Runtime").replace("import ai.onnxruntime.*;", "");
        assertThat(run(recipe + "print(y);")).isEqualTo("[0.0, 1.0, 4.0, 9.0]");
    }

    @Test
    void inputsAndOutputsAreNotCopied() throws IOException {
        assertThat(run("""
                Tensor x = Tensor.zeros(DType.FLOAT32, 4);
                Tensor rows = Tensor.zeros(DType.FLOAT32, 2, 4);
                OnnxTensor input = uncopied(x);
                OnnxTensor output = uncopied(rows.select(0, 1));
                x.fill(3);
                model().run(Map.of("x", input), Map.of("y", output));
                print(rows);
                """)).isEqualTo("[0.0, 0.0, 0.0, 0.0, 9.0, 9.0, 9.0, 9.0]");
    }

    @Test
    void aModelNeitherReadsNorWritesTensorsMadeAfterItsOwnHaveClosed() throws IOException {
        assertThat(run("""
                OnnxTensor input, output;
                try (Scope _ = Scope.open()) {
                    input = uncopied(Tensor.arange(4).astype(DType.FLOAT32));
                    output = uncopied(Tensor.zeros(DType.FLOAT32, 4));
                }
                System.gc();
                try (Scope _ = Scope.open(); OrtSession model = model()) {
                    List<Tensor> others = Stream.generate(() -> Tensor.ones(DType.FLOAT32, 4).multiply(5)).limit(16).toList();
                    IO.print(Arrays.toString((float[]) model.run(Map.of("x", input)).get(0).getValue()));
                    model.run(Map.of("x", input), Map.of("y", output));
                    IO.print(others.stream().allMatch(other -> other.sum().getDouble() == 20));
                }
                """)).isEqualTo("[0.0, 1.0, 4.0, 9.0]true");
    }

    private String run(String statements) throws IOException {
        Path source = Files.writeString(folder.resolve("Program.java"), PROGRAM.replace("%s", statements));
        return ForkedJvm.sourceFile(source)
                .flags("-ea")
                .in(folder)
                .runSuccessfully()
                .out();
    }

    // Every number and length here is below 128, and so takes one byte.
    private static byte[] number(int field, int value) {
        return new byte[] {(byte) (field << 3), (byte) value};
    }

    private static byte[] text(int field, String value) {
        return message(field, value.getBytes(UTF_8));
    }

    private static byte[] message(int field, byte[]... parts) {
        byte[] body = join(parts);
        return join(new byte[] {(byte) (field << 3 | 2), (byte) body.length}, body);
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (byte[] part : parts) bytes.writeBytes(part);
        return bytes.toByteArray();
    }
}
