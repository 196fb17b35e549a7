package org.gatun.tensor.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.Test;

class SinesTest {
    @Test
    void floatsOfEverySizeAreWithinAnUlpOfTheDoubleResult() {
        SplittableRandom random = new SplittableRandom(1);
        float[] x = new float[200_000];
        for (int i = 0; i < x.length; i++) {
            x[i] = i < 50_000 ? (float) (i * Math.PI / 2) : Float.intBitsToFloat(random.nextInt());
        }
        float[] special = {-0f, Float.MIN_VALUE, Float.MAX_VALUE, Float.NEGATIVE_INFINITY, 0x1p50f, 0x1p76f, 0x1p102f};
        System.arraycopy(special, 0, x, x.length - special.length, special.length);
        float[] sines = Tensor.wrap(x).sin().toFloatArray();
        float[] cosines = Tensor.wrap(x).cos().toFloatArray();
        assertThat(IntStream.range(0, x.length)
                        .filter(i ->
                                !isNear(sines[i], StrictMath.sin(x[i])) || !isNear(cosines[i], StrictMath.cos(x[i])))
                        .mapToObj(i -> x[i])
                        .limit(10))
                .isEmpty();
    }

    private static boolean isNear(float actual, double expected) {
        return Float.compare(actual, (float) expected) == 0
                || (expected != 0 && Math.abs(actual - expected) <= Math.ulp((float) expected));
    }
}
