package org.gatun.learn.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.learn.autograd.FiniteDifferences.check;
import static org.gatun.learn.autograd.FiniteDifferences.parameter;

import java.util.List;
import org.gatun.learn.autograd.Variable;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Shape;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;

class PpoLossTest {
    private final PpoLoss loss = PpoLoss.defaults();
    private final Rng rng = Rng.seeded(11);
    private final Variable logits = parameter(rng, -0.5, 0.5, 24, 3);
    private final Variable values = parameter(rng, -1, 1, 24);
    private final Tensor actions = rng.integers(0, 3, 24);
    private final Tensor old = rng.uniform(DType.FLOAT64, -1.5, -0.7, Shape.of(24));
    private final Tensor advantages = rng.normal(DType.FLOAT64, 3, 2, Shape.of(24));
    private final Tensor returns = rng.normal(DType.FLOAT64, 24);

    @Test
    void theDefaultsGiveThePublishedFormula() {
        Tensor expected = NumPy.eval("""
                logp = scipy.special.log_softmax(a, 1)
                r = np.exp(logp[range(24), b] - c)
                assert (r < 0.8).any() and (r > 1.2).any() and (abs(r - 1) < 0.2).any()
                adv = (d - d.mean()) / (d.std(ddof=1) + 1e-8)
                policy = -np.minimum(r * adv, np.clip(r, 0.8, 1.2) * adv).mean()
                entropy = scipy.stats.entropy(np.exp(logp), axis=1).mean()
                total = policy + 0.5 * ((e - f) ** 2).mean() - 0.001 * entropy
                np.array([total, policy, entropy, (r - 1 - np.log(r)).mean()])
                """, logits.value(), actions, old, advantages, values.value(), returns);
        PpoLoss.Actor actor = loss.actor(logits, actions, old, advantages);
        assertThat(new double[] {total().item(), actor.policyLoss(), actor.entropy(), actor.kl()})
                .containsExactly(expected.toDoubleArray(), within(1e-12));
    }

    @Test
    void gradientsMatchFiniteDifferences() {
        check(this::total, List.of(logits, values));
    }

    @Test
    void aSingleEventKeepsItsAdvantageAndAMaskedActionAddsNoEntropy() {
        Variable masked = Variable.parameter(Tensor.of(new double[][] {{0, 0, Double.NEGATIVE_INFINITY}}));
        PpoLoss.Actor actor = loss.actor(
                masked, Tensor.of(new long[] {0}), Tensor.of(new double[] {Math.log(0.5)}), Tensor.of(new double[] {2
                }));
        actor.loss().backward();
        assertThat(actor.policyLoss()).isCloseTo(-2, within(1e-12));
        assertThat(actor.entropy()).isCloseTo(Math.log(2), within(1e-12));
        assertThat(masked.grad().toDoubleArray()).containsExactly(new double[] {-1, 1, 0}, within(1e-12));
    }

    private Variable total() {
        return loss.actor(logits, actions, old, advantages).loss().add(loss.critic(values, returns));
    }
}
