package org.gatun.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.gatun.tensor.*;
import org.gatun.testing.Project;
import org.junit.jupiter.api.Test;

/** Seeded draws must repeat those of release 0.1.0, which wrote the stored checksums. Never write them again. */
class StoredDrawsTest {
    /** Below a vector's width, within one thread's share, and across threads. */
    private static final long[] COUNTS = {3, 1_000, 150_001};

    private static final long[] SEEDS = {0, 42, Long.MIN_VALUE + 7};

    @Test
    void everyDrawRepeatsTheFirstRelease() throws IOException {
        assertThat(checksums())
                .containsExactlyElementsOf(
                        Files.readAllLines(Project.root().resolve("conformance/src/test/resources/draws-0.1.0.txt")));
    }

    /** Each generator goes on from one draw to the next, so how far a draw advances it counts too. */
    static List<String> checksums() {
        List<String> lines = new ArrayList<>();
        draws().forEach((name, draw) -> {
            CRC32 checksum = new CRC32();
            for (long seed : SEEDS) {
                Rng rng = Rng.seeded(seed);
                for (long count : COUNTS) {
                    try (Scope _ = Scope.open()) {
                        update(checksum, draw.apply(rng, count), rng.state());
                    }
                }
            }
            lines.add("%08x %s".formatted(checksum.getValue(), name));
        });
        return lines;
    }

    private static void update(CRC32 checksum, Tensor drawn, Rng.State state) {
        long[] words = drawn.dtype().isFloating()
                ? Arrays.stream(drawn.toDoubleArray())
                        .mapToLong(Double::doubleToLongBits)
                        .toArray()
                : drawn.toLongArray();
        ByteBuffer bytes = ByteBuffer.allocate((words.length + 2) * Long.BYTES);
        bytes.asLongBuffer().put(words).put(state.seed()).put(state.counter());
        checksum.update(bytes);
        checksum.update((drawn.dtype() + " " + drawn.shape()).getBytes(UTF_8));
    }

    private static Map<String, BiFunction<Rng, Long, Tensor>> draws() {
        Map<String, BiFunction<Rng, Long, Tensor>> draws = new LinkedHashMap<>();
        for (DType dtype : List.of(DType.FLOAT16, DType.BFLOAT16, DType.FLOAT32, DType.FLOAT64)) {
            draws.put("uniform " + dtype, (rng, n) -> rng.uniform(dtype, n));
            draws.put("uniform in a range " + dtype, (rng, n) -> rng.uniform(dtype, -2.1, 7.3, Shape.of(n)));
            draws.put("normal " + dtype, (rng, n) -> rng.normal(dtype, n));
            draws.put("normal, scaled " + dtype, (rng, n) -> rng.normal(dtype, 1.1, 3.7, Shape.of(n)));
        }
        for (DType dtype : List.of(DType.INT8, DType.UINT16, DType.INT32, DType.UINT64)) {
            draws.put("integers " + dtype, (rng, n) -> rng.integers(dtype, 3, 100, n));
        }
        draws.put("integers, often rejected", (rng, n) -> rng.integers(Long.MIN_VALUE, 1L << 61, n));
        draws.put("bernoulli", (rng, n) -> rng.bernoulli(0.3, n));
        draws.put("bernoulli of a tensor", (rng, n) -> rng.bernoulli(weights(n).divide(8.0)));
        draws.put(
                "categorical by lane",
                (rng, n) -> rng.categorical(weights(3 * n).reshape(n, 3)));
        draws.put("categorical of few", (rng, n) -> rng.categorical(weights(6).reshape(2, 3), n));
        draws.put(
                "categorical of many",
                (rng, n) -> rng.categorical(weights(5_000).astype(DType.FLOAT32).divide(3), n));
        draws.put("permutation", (rng, n) -> rng.permutation(n));
        draws.put("permutation of rows", (rng, n) -> rng.permutation(rows(n)));
        draws.put("choice among very many", (rng, n) -> rng.choice(1L << 50, n, false));
        for (boolean replace : new boolean[] {true, false}) {
            String choice = replace ? "choice" : "distinct choice";
            draws.put(choice, (rng, n) -> rng.choice(2 * n, n, replace));
            draws.put(choice + " of rows", (rng, n) -> rng.choice(rows(n), n / 2, replace));
            draws.put("weighted " + choice, (rng, n) -> rng.choice(n, n / 2, replace, weights(n)));
            draws.put("weighted " + choice + " of rows", (rng, n) -> rng.choice(rows(n), 2, replace, weights(n)));
        }
        draws.put(
                "nextLong",
                (rng, n) ->
                        Tensor.of(LongStream.generate(rng::nextLong).limit(n).toArray()));
        draws.put(
                "nextDouble",
                (rng, n) -> Tensor.of(
                        DoubleStream.generate(rng::nextDouble).limit(n).toArray()));
        draws.put("spawned", (rng, n) -> rng.spawn().spawn().normal(DType.FLOAT64, n));
        draws.put(
                "restored",
                (rng, n) -> Rng.restore(new Rng.State(rng.nextLong(), n << 33)).uniform(DType.FLOAT64, n));
        return draws;
    }

    private static Tensor weights(long count) {
        return Tensor.arange(count).remainder(7).astype(DType.FLOAT64);
    }

    private static Tensor rows(long count) {
        return Tensor.arange(2 * count).reshape(count, 2);
    }
}
