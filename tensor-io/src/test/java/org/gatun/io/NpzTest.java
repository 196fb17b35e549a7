package org.gatun.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.io.Samples.assertRefused;
import static org.gatun.io.Samples.bytesOf;
import static org.gatun.io.Samples.stream;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NpzTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void numPyReadsWhatIsWritten(boolean compressed) throws IOException {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        tensors.put("z", Tensor.arange(600).reshape(2, 300).transpose());
        tensors.put("größe/a.npy", Tensor.of(new String[] {"x", "yz"}));
        tensors.put("empty", Tensor.zeros(DType.FLOAT16, 0));
        Path file = directory.resolve("a.npz");
        if (compressed) {
            Npz.writeCompressed(file, tensors);
        } else {
            Npz.write(file, tensors);
        }
        assertThat(Files.size(file) < 4800).isEqualTo(compressed);
        assertThat(Npz.names(file)).containsExactlyElementsOf(tensors.keySet());
        Map<String, Tensor> streamed = Npz.read(stream(Files.readAllBytes(file)));
        tensors.forEach((name, tensor) -> {
            assertThatTensor(NumPy.eval("np.load(a)[b]", file, name)).isExactly(tensor);
            assertThatTensor(streamed.get(name)).isExactly(tensor);
        });
    }

    @Test
    void theMembersBesideAPickleCanBeRead() throws IOException {
        Path file = directory.resolve("a.npz");
        NumPy.run("np.savez(a, bad=np.array([{}]), good=np.arange(3), table=np.zeros(1, 'i4,f4'))", file);
        assertRefused(() -> Npz.read(file), "bad.npy", "pickled", "Npz.read(path, name)");
        assertRefused(() -> Npz.read(file, "table"), "table.npy", "structured");
        assertRefused(() -> Npz.read(file, "god"), "[bad, good, table]");
        assertThatTensor(Npz.read(file, "good")).hasValues(0, 1, 2);
    }

    @Test
    void readsZip64RecordsAndArchivesThatWereWrittenToAPipe() throws IOException {
        Path file = directory.resolve("a.npz");
        NumPy.run("""
                import io, zipfile
                class Pipe(io.BytesIO):
                    def seek(self, *args): raise OSError()
                pipe, limit, zipfile.ZIP64_LIMIT = Pipe(), zipfile.ZIP64_LIMIT, 10
                try: np.savez(pipe, x=np.arange(3), y=np.arange(2))
                finally: zipfile.ZIP64_LIMIT = limit
                assert b'PK\\x06\\x06' in pipe.getvalue()
                with open(a, 'wb') as f: f.write(pipe.getvalue())
                """, file);
        assertThatTensor(Npz.read(file, "y")).hasValues(0, 1);
        assertThatTensor(Npz.read(stream(Files.readAllBytes(file))).get("x")).hasValues(0, 1, 2);
    }

    @Test
    void aFlippedBitFailsTheChecksum() throws IOException {
        byte[] bytes = bytesOf(out -> Npz.write(out, Map.of("x", Tensor.arange(100))));
        bytes[500] ^= 1;
        assertRefused(() -> Npz.read(stream(bytes)), "x.npy", "checksum");
    }

    @Test
    void anEmptyArchiveHasNoMembers() throws IOException {
        assertThat(Npz.read(stream(bytesOf(out -> Npz.write(out, Map.of()))))).isEmpty();
    }

    @Test
    void twoMembersOfOneNameAreRefused() throws IOException {
        byte[] bytes = bytesOf(out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                zip.putNextEntry(new ZipEntry("x"));
                zip.putNextEntry(new ZipEntry("x.npy"));
            }
        });
        assertRefused(() -> Npz.read(stream(bytes)), "two members named 'x'");
    }
}
