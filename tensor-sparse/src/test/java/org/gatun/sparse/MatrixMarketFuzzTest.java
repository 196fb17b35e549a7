package org.gatun.sparse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.gatun.io.TensorFormatException;
import org.gatun.tensor.Scope;
import org.junit.jupiter.api.Test;

/** Any input is either refused as damaged or read as a valid matrix, in little memory. Raise the rounds to search. */
class MatrixMarketFuzzTest {
    private static final int ROUNDS = Integer.getInteger("gatun.fuzzRounds", 20_000);
    private static final List<String> SEEDS = List.of(
            "coordinate real general\n% c\n3 4 3\n1 1 1.5\n3 4 -2e3\n1 1 inf\n",
            "coordinate complex hermitian\n3 3 2\n2 1 1 -1\n3 3 2 0\n",
            "coordinate integer skew-symmetric\r\n3 3 2\r\n2 1 7\r\n3 1 -9\r\n",
            "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n",
            "coordinate unsigned-integer general\n1 1 0\n",
            "array real general\n2 2\n1\n2\n3\n4\n",
            "array real general\n0 2\n",
            "array integer skew-symmetric\n3 3\n1\n2\n3\n",
            "array complex hermitian\n2 2\n1 0\n2 3\n4 0\n");
    private static final List<String> WORDS = List.of(
            "0",
            "1",
            "2",
            "-1",
            "-",
            "+",
            ".",
            "e",
            "1e400",
            "1e-2147483648",
            "100e2147483647",
            "nan",
            "2147483647",
            "2147483648",
            "4294967296",
            "500000000000000000",
            "9223372036854775806",
            "9223372036854775807",
            "-9223372036854775808",
            "9".repeat(3000),
            "%",
            "\n",
            "\r",
            " ",
            "\0",
            "array",
            "coordinate",
            "real",
            "complex",
            "integer",
            "pattern",
            "general",
            "symmetric",
            "hermitian",
            "skew-symmetric");

    @Test
    void mutatedFilesAreReadOrRefused() throws IOException {
        Random random = new Random(7);
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = "%%MatrixMarket matrix " + SEEDS.get(random.nextInt(SEEDS.size()));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                text = mutate(text, random);
            }
            byte[] bytes = text.getBytes(ISO_8859_1);
            try (Scope scope = Scope.open().limit(1 << 20)) {
                read += isRead(round % 10 == 0 ? damagedGzip(bytes, random) : bytes) ? 1 : 0;
                assertThat(scope.liveBytes()).isLessThan(1 << 14);
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round + " on:\n" + text, e);
            }
        }
        assertThat(read).isBetween(ROUNDS / 50, ROUNDS / 2);
    }

    private static boolean isRead(byte[] bytes) throws IOException {
        CooMatrix matrix;
        try {
            matrix = MatrixMarket.read(new ByteArrayInputStream(bytes));
        } catch (TensorFormatException refused) {
            assertThat(refused.getMessage()).hasSizeBetween(10, 400);
            return false;
        }
        CooMatrix valid = CooMatrix.wrap(
                matrix.size(0), matrix.size(1), matrix.rowIndices(), matrix.columnIndices(), matrix.values());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatrixMarket.write(out, valid, MatrixMarketOptions.defaults());
        CooMatrix again = MatrixMarket.read(new ByteArrayInputStream(out.toByteArray()));
        assertThatTensor(again.values()).isExactly(valid.sumDuplicates().toCoo().values());
        return true;
    }

    private static String mutate(String text, Random random) {
        int at = random.nextInt(text.length() + 1);
        String word = WORDS.get(random.nextInt(WORDS.size()));
        String before = text.substring(0, at);
        String after = text.substring(at);
        return switch (random.nextInt(8)) {
            case 0 -> before;
            case 1 -> before + (char) random.nextInt(256) + after;
            case 2 -> before + word + after;
            case 3 -> before + text.substring(random.nextInt(text.length() + 1));
            default -> before + after.replaceFirst("(?<=\\s)\\S+", word);
        };
    }

    private static byte[] damagedGzip(byte[] bytes, Random random) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        byte[] damaged = packed.toByteArray();
        damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(9));
        return damaged;
    }
}
