package org.gatun.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.linalg.Linalg.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EinsumTest extends Differential {
    private static final String CASES = """
            ij,jk->ik 7x9 9x8; ij,jk 7x9 9x8; ji 3x4; ij->ij 3x4; ii 4x4; ii->i 4x4; iji->j 3x2x3; ij-> 3x4; i,i 5 5; \
            i,j 3 4; ,ij - 2x3; -> -; bhqd,bhkd->bhqk 2x3x7x8 2x3x6x8; bqhd,bkhd->bqhk 2x7x3x8 2x6x3x8; \
            ...ij,...jk 2x1x3x4 5x4x2; i...,i...->... 3x4 3x1; a...b,b 2x3x4 4; ij,ij->ij 3x1 1x4; ij,jk->ik 3x1 4x2; \
            ij,jk,kl->li 3x4 4x5 5x2; ij,ij,ij->i 3x4 3x4 3x4; Ba,aA 2x3 3x4; ij,jk->ik 3x0 0x2; ij,k->k 3x4 2; \
            ii,ij->j 1x1 3x2; pi,qj,ijkl,rk,sl->pqrs 2x3 2x3 3x3x3x3 2x3 2x3""";

    @ParameterizedTest
    @MethodSource("dtypesAndViews")
    void summationsMatchNumPy(DType dtype, ViewKind kind) {
        for (String line : CASES.split("; ")) {
            String[] words = line.split(" ");
            check(
                    words[0],
                    Arrays.stream(words)
                            .skip(1)
                            .map(shape -> input(dtype, kind, shape(shape)))
                            .toArray(Tensor[]::new));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BOOL", "INT8", "UINT16", "INT64"})
    void randomNetworksOfIntegersMatchNumPyExactly(DType dtype) {
        Random random = new Random(8);
        long[] lengths = {2, 3, 1, 4, 2, 3};
        for (int round = 0; round < 40; round++) {
            Tensor[] operands = new Tensor[1 + random.nextInt(13)];
            List<String> terms = new ArrayList<>();
            for (int i = 0; i < operands.length; i++) {
                int[] labels = random.ints(random.nextInt(4), 0, lengths.length).toArray();
                terms.add(new String(
                        Arrays.stream(labels).map(label -> 'a' + label).toArray(), 0, labels.length));
                operands[i] = values(
                        dtype,
                        Arrays.stream(labels).mapToLong(label -> lengths[label]).toArray());
            }
            String inputs = String.join(",", terms);
            int[] output = inputs.chars()
                    .distinct()
                    .filter(c -> c != ',' && random.nextBoolean())
                    .toArray();
            check(inputs + "->" + new String(output, 0, output.length), operands);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 14})
    void aChainOfMatricesIsAppliedToTheVectorFirst(int count) {
        List<Tensor> operands = new ArrayList<>(Collections.nCopies(count, Tensor.eye(DType.FLOAT64, 200)));
        operands.add(Tensor.ones(DType.FLOAT64, 200));
        StringBuilder spec = new StringBuilder();
        for (char label = 'a'; label < 'a' + count; label++) {
            spec.append(label).append((char) (label + 1)).append(',');
        }
        spec.append((char) ('a' + count));
        // A product of two of the matrices would take 320,000 bytes.
        try (Scope _ = Scope.open().limit(20_000)) {
            assertThat(einsum(spec.toString(), operands.toArray(Tensor[]::new)).toDoubleArray())
                    .hasSize(200)
                    .containsOnly(1);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "ij;names 1 operands but got 2",
                "ij,jk->i->k;more than one",
                "ijk,jk;the term 'ijk' for [2, 3]",
                "i,jk;the term 'i'",
                "ij,kj;'j' the lengths 3 and 4",
                "ii,jk;'i' the lengths 2 and 3",
                "ij,jk->z;cannot output 'z'",
                "ij,jk->ii;cannot output 'i'",
                "i1,jk;invalid term",
                "i..,jk;invalid term",
                "...j,jk->k;add '...'"
            })
    void badSpecificationsAreExplained(String spec, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> einsum(spec, values(DType.FLOAT32, 2, 3), values(DType.FLOAT32, 3, 4)))
                .withMessageContaining(message);
    }

    private static void check(String spec, Tensor... operands) {
        Tensor result = einsum(spec, operands);
        assertNumPy(
                result,
                "np.einsum(*args)",
                Stream.concat(Stream.of(spec), Arrays.stream(operands)).toArray());
        assertThat(result.isContiguous()).as(spec).isTrue();
        assertThat(operands).as(spec).noneMatch(result::sharesMemoryWith);
    }

    private static long[] shape(String text) {
        return text.equals("-")
                ? new long[0]
                : Arrays.stream(text.split("x")).mapToLong(Long::parseLong).toArray();
    }
}
