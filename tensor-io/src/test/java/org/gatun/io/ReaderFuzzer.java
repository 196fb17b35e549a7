package org.gatun.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.gatun.io.bytes.AtomicFile;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;

/**
 * Jazzer's target: any bytes give tensors or a {@link TensorFormatException}, within bounded memory, and leave nothing
 * allocated when refused.
 */
public final class ReaderFuzzer {
    private static final ReadOptions LIMITS = ReadOptions.defaults().withMaxDecompressedBytes(1 << 20);

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        check(bytes, in -> TensorFiles.read(in, LIMITS));
        if (bytes.length > 0) {
            // The last byte picks the options, which detection alone would never reach.
            CsvOptions options = options(bytes[bytes.length - 1]);
            check(Arrays.copyOf(bytes, bytes.length - 1), in -> Csv.read(in, options));
        }
    }

    private static CsvOptions options(int bits) {
        CsvOptions options = CsvOptions.defaults().withReadOptions(LIMITS);
        options = (bits & 1) == 0 ? options : options.withHeader((bits & 2) == 0);
        options = (bits & 4) == 0 ? options : options.withDtype(DType.INT64);
        options = (bits & 8) == 0 ? options : options.withColumns(-1);
        options = (bits & 16) == 0 ? options : options.withComments(false).withSkipLines(1);
        options = (bits & 32) == 0 ? options : options.withTextColumns(0);
        return (bits & 64) == 0 ? options : options.withThousandsSeparator('.');
    }

    private static void check(byte[] bytes, AtomicFile.Content<InputStream> reader) throws IOException {
        try (Scope scope = Scope.open().limit(64 << 20)) {
            try {
                reader.writeTo(new ByteArrayInputStream(bytes));
            } catch (TensorFormatException e) {
                if (scope.liveBytes() != 0) {
                    throw new AssertionError("a refused read left " + scope.liveBytes() + " bytes", e);
                }
            }
        }
    }
}
