package org.gatun.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The expected text is NumPy's {@code str} of the same array. */
class PrintingTest {
    @Test
    void laysOutWrapsAndElides() {
        assertThat(Tensor.arange(-2, 10).reshape(2, 2, 3)).hasToString("""
                [[[-2 -1  0]
                  [ 1  2  3]]

                 [[ 4  5  6]
                  [ 7  8  9]]]""");
        assertThat(Tensor.arange(2000)).hasToString("[   0    1    2 ... 1997 1998 1999]");
        assertThat(Tensor.arange(1600).reshape(40, 40)).hasToString("""
                [[   0    1    2 ...   37   38   39]
                 [  40   41   42 ...   77   78   79]
                 [  80   81   82 ...  117  118  119]
                 ...
                 [1480 1481 1482 ... 1517 1518 1519]
                 [1520 1521 1522 ... 1557 1558 1559]
                 [1560 1561 1562 ... 1597 1598 1599]]""");
        assertThat(Tensor.arange(30)).hasToString("""
                [ 0  1  2  3  4  5  6  7  8  9 10 11 12 13 14 15 16 17 18 19 20 21 22 23
                 24 25 26 27 28 29]""");
        assertThat(Tensor.zeros(DType.INT8, 3, 0)).hasToString("[]");
        assertThat(Tensor.of(true, false)).hasToString("[ True False]");
        assertThat(Tensor.of("a", "it's", "x\n")).hasToString("['a' \"it's\" 'x\\n']");
        assertThat(Tensor.of(new char[] {65535, 1})).hasToString("[65535     1]");
    }

    @Test
    void alignsTheShortestDigits() {
        assertThat(Tensor.of(1.0, -2.5, 1 / 3.0)).hasToString("[ 1.         -2.5         0.33333333]");
        assertThat(Tensor.of(0.1f, 100f)).hasToString("[  0.1 100. ]");
        assertThat(Tensor.of(1e-5, 1.25, -1e100)).hasToString("[ 1.00e-005  1.25e+000 -1.00e+100]");
        assertThat(Tensor.of(Double.NaN, -1 / 0.0, -0.0)).hasToString("[ nan -inf  -0.]");
        assertThat(Tensor.full(DType.FLOAT16, 0.1, 2)).hasToString("[0.1 0.1]");
        assertThat(Tensor.of(new Complex[] {new Complex(1, -2.5), new Complex(0.25, 10)}))
                .hasToString("[1.   -2.5j 0.25+10.j ]");
        assertThat(Tensor.of(6.0)).hasToString("6.0");
        assertThat(Tensor.of(1e16)).hasToString("1e+16");
        assertThat(Tensor.of(0.1f)).hasToString("0.1");
        assertThat(Tensor.of(new Complex(1, -2))).hasToString("(1-2j)");
    }

    @Test
    void describesWhatItCannotShow() throws Exception {
        Tensor closed;
        try (Scope _ = Scope.open()) {
            closed = Tensor.arange(3);
            assertThat(CompletableFuture.supplyAsync(closed::toString, task -> new Thread(task).start())
                            .get())
                    .isEqualTo("<INT64 tensor of shape [3], confined to another thread>");
        }
        assertThat(closed).hasToString("<INT64 tensor of shape [3], closed>");
        long[] shape = new long[40];
        Arrays.fill(shape, 2);
        assertThat(Tensor.of(1).broadcastTo(shape).toString()).startsWith("<INT32 tensor of shape [2, 2,");
    }

    @Test
    void aHalfRoundsByTheExactValue() {
        assertThat(Tensor.of(0.001953125, 0.005859375, 0.999999999)).hasToString("[0.00195312 0.00585938 1.        ]");
    }
}
