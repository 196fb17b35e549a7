package org.gatun.learn.rl;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;

class GaeTest {
    private final Gae gae = new Gae(0.5, 0.5);
    private final Tensor rewards = Tensor.of(new float[] {1, 1, 1});
    private final Tensor values = Tensor.of(new float[] {2, 4, 8});
    private final Tensor nextValues = Tensor.of(new float[] {4, 16, 32});
    private final Tensor never = Tensor.of(new boolean[] {false, false, false});
    private final Tensor second = Tensor.of(new boolean[] {false, true, false});

    @Test
    void withinAnEpisodeLaterErrorsCount() {
        assertThatTensor(gae.advantages(rewards, values, nextValues, never, never))
                .hasDtype(DType.FLOAT32)
                .hasValues(1 + 5 / 4.0 + 9 / 16.0, 5 + 9 / 4.0, 9);
    }

    @Test
    void truncationBootstrapsAndTerminationDoesNot() {
        assertThatTensor(gae.advantages(rewards, values, nextValues, never, second))
                .hasValues(1 + 5 / 4.0, 5, 9);
        assertThatTensor(gae.advantages(rewards, values, nextValues, second, never))
                .hasValues(1 - 3 / 4.0, -3, 9);
        assertThatTensor(gae.advantages(rewards, values, nextValues, second, second))
                .hasValues(1 - 3 / 4.0, -3, 9);
    }

    @Test
    void severalEnvironmentsMatchTheDefiningSum() {
        Rng rng = Rng.seeded(10);
        Tensor r = rng.normal(DType.FLOAT64, 30, 3);
        Tensor v = rng.normal(DType.FLOAT64, 3, 30).transpose();
        Tensor next = rng.normal(DType.FLOAT64, 30, 3);
        Tensor terminated = rng.bernoulli(0.1, 30, 3);
        Tensor truncated = rng.bernoulli(0.1, 30, 3);
        Tensor expected = NumPy.eval("""
                delta = a + 0.99 * c * ~d - b
                out = np.zeros_like(a)
                for t, n in np.ndindex(a.shape):
                    for u in range(t, len(a)):
                        out[t, n] += (0.99 * 0.95) ** (u - t) * delta[u, n]
                        if d[u, n] or e[u, n]:
                            break
                out
                """, r, v, next, terminated, truncated);
        assertThatTensor(Gae.defaults().advantages(r, v, next, terminated, truncated))
                .isCloseTo(expected, 1e-12, 1e-13);
    }

    @Test
    void argumentsThatDoNotMatchAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> gae.advantages(rewards, values, nextValues.slice("1:"), never, never))
                .withMessageContainingAll("nextValues", "[2]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> gae.advantages(rewards, values, nextValues, values, never))
                .withMessageContaining("BOOL");
        assertThatIllegalArgumentException().isThrownBy(() -> new Gae(1.1, 0.5));
    }
}
