package org.gatun.learn.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.gatun.learn.autograd.FiniteDifferences.check;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.util.ArrayList;
import java.util.List;
import org.gatun.learn.autograd.FiniteDifferences;
import org.gatun.learn.autograd.Variable;
import org.gatun.linalg.Linalg;
import org.gatun.tensor.Axes;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Tensor;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
    private static final String WINDOWS = """
            def windows(x, size, stride, pad, fill):
                x = np.pad(x, [(0, 0), (0, 0), (pad, pad), (pad, pad)], constant_values=fill)
                return np.lib.stride_tricks.sliding_window_view(x, (size, size), (2, 3))[:, :, ::stride, ::stride]
            """;

    private final Rng rng = Rng.seeded(5);

    @Test
    void linearMapsTheLastAxis() {
        Variable weight = parameter(4, 3);
        Variable bias = parameter(4);
        for (long[] shape : new long[][] {{5, 3}, {3}, {2, 2, 3}, {0, 3}}) {
            Variable x = parameter(shape);
            verify(new Linear(weight, bias), x, NumPy.eval("a @ b.T + c", x.value(), weight.value(), bias.value()));
            verify(new Linear(weight, null), x, NumPy.eval("a @ b.T", x.value(), weight.value()));
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 3, 1, 0", "3, 2, 2, 1", "1, 1, 1, 0", "2, 3, 3, 2", "5, 6, 1, 0"})
    void convolutionIsScipysCrossCorrelation(int height, int width, int stride, int padding) {
        Variable x = parameter(2, 2, 5, 6);
        Variable weight = parameter(3, 2, height, width);
        Variable bias = parameter(3);
        Tensor expected = NumPy.eval("""
                x = np.pad(a, [(0, 0), (0, 0), (e, e), (e, e)])
                y = np.array([[scipy.signal.correlate(i, k, 'valid', 'direct')[0] for k in b] for i in x])
                y[:, :, ::d, ::d] + c[:, None, None]
                """, x.value(), weight.value(), bias.value(), stride, padding);
        verify(new Conv2d(weight, bias).withStride(stride).withPadding(padding), x, expected);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 0", "3, 1, 1", "3, 2, 1", "1, 2, 0"})
    void poolingReducesEachWindow(int size, int stride, int padding) {
        Variable x = parameter(2, 2, 5, 4);
        Object[] operands = {x.value(), size, stride, padding};
        verify(
                new MaxPool2d(size, stride, padding),
                x,
                NumPy.eval(WINDOWS + "windows(a, b, c, d, -np.inf).max((4, 5))", operands));
        verify(
                new AvgPool2d(size, stride, padding),
                x,
                NumPy.eval(WINDOWS + "windows(a, b, c, d, 0).mean((4, 5))", operands));
    }

    @Test
    void anEmptyBatchOfHugeImagesIsPooledWithoutVisitingTheWindow() {
        Variable x = Variable.parameter(Tensor.zeros(DType.FLOAT32, 0, 3, 1L << 30, 1L << 30));
        for (Layer layer : List.of(new MaxPool2d(1 << 20, 1 << 20, 1), new AvgPool2d(1 << 20))) {
            Variable y = layer.forward(x);
            y.sum().backward();
            assertThatTensor(y.value()).hasShape(0, 3, 1024, 1024);
        }
    }

    @Test
    void maxPoolingGivesATieToTheFirstElement() {
        Variable x = Variable.parameter(
                Tensor.of(new double[] {1, 7, 0, 0, 7, 7, 0, 0}).reshape(1, 1, 2, 4));
        new MaxPool2d(2).forward(x).sum().backward();
        assertThatTensor(x.grad()).hasValues(0, 1, 1, 0, 0, 0, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 1", "3, 1, 1", "3, 2, 1", "4, 1, 2", "5, 3, 2"})
    void paddingNeverWinsAMaximum(int size, int stride, int padding) {
        Tensor values = rng.normal(DType.FLOAT32, 2, 3, 4, 5);
        Variable x = Variable.parameter(Tensor.where(values.less(1), Double.NEGATIVE_INFINITY, values));
        Variable y = new MaxPool2d(size, stride, padding).forward(x);
        y.backward(Tensor.onesLike(y.value()));
        assertThatTensor(x.grad()).isExactly(NumPy.eval("""
                wins = np.zeros_like(a)
                for n, k, i, j in np.ndindex(e.shape):
                    square = (n, k) + tuple(slice(max(0, p * c - d), p * c - d + b) for p in (i, j))
                    wins[square][np.unravel_index(a[square].argmax(), a[square].shape)] += 1
                wins
                """, x.value(), size, stride, padding, y.value()));
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT32, 3e25, 0, 1e-5",
        "FLOAT32, 8e37, 0, 1e-5",
        "FLOAT32, 1e-30, 0, 1e-70",
        "FLOAT32, 2, 16777216, 1e-5",
        "FLOAT32, 0, 1e30, 1e-60",
        "FLOAT64, 4e307, 0, 1e-5",
        "FLOAT64, 1e-160, 0, 1e-322",
        "FLOAT64, 0, 1.1e308, 1e-5",
        "FLOAT16, 1000, 0, 1e-5",
        "BFLOAT16, 1e30, 0, 1e-5"
    })
    void layerNormHoldsAtAnyMagnitude(DType dtype, double spread, double offset, double epsilon) {
        Tensor ordinary = Tensor.of(-4.0, 1, 4, 2, 0);
        Variable x = Variable.parameter(
                Tensor.stack(0, ordinary.multiply(spread).add(offset), ordinary).astype(dtype));
        Layer layer = new LayerNorm(Variable.constant(Tensor.ones(dtype, 5)), Variable.constant(Tensor.zeros(dtype, 5)))
                .withEpsilon(epsilon);
        Tensor g = Tensor.of(9.0, -8, 1, 30, 5);
        Variable y = layer.forward(x);
        y.backward(g.broadcastTo(2, 5));
        List<Tensor> exact = NumPy.evalAll("""
                import decimal
                with decimal.localcontext(prec=400):
                    x, g = (np.vectorize(decimal.Decimal, 'O')(v) for v in (a, b))
                    centred = x - x.sum(1, keepdims=True) / 5
                    deviation = np.sqrt((centred ** 2).sum(1, keepdims=True) / 5 + decimal.Decimal(c))
                    z = centred / deviation
                    slope = (g - g.sum() / 5 - z * (g * z).sum(1, keepdims=True) / 5) / deviation
                z.astype(float), slope.astype(float)
                """, x.value().astype(DType.FLOAT64), g, epsilon);
        double tolerance = 16 * dtype.finfo().eps();
        assertThatTensor(y.value()).isCloseTo(exact.get(0).astype(dtype), 0, tolerance);
        Tensor largest = exact.get(1).abs().max(Axes.keep(1));
        assertThatTensor(x.grad().divide(largest)).isCloseTo(exact.get(1).divide(largest), 0, tolerance);
        assertThatTensor(y.value().select(0, 1)).isExactly(layer.predict(ordinary.astype(dtype)));
    }

    @Test
    void layerNormStandardisesTheTrailingAxes() {
        Variable x = parameter(2, 3, 4);
        Variable weight = parameter(3, 4);
        Variable bias = parameter(3, 4);
        String formula = "(a - a.mean((1, 2), keepdims=True)) / np.sqrt(a.var((1, 2), keepdims=True) + d) * b + c";
        LayerNorm layer = new LayerNorm(weight, bias);
        verify(layer, x, NumPy.eval(formula, x.value(), weight.value(), bias.value(), 1e-5));
        verify(layer.withEpsilon(0.1), x, NumPy.eval(formula, x.value(), weight.value(), bias.value(), 0.1));
        assertThatTensor(new LayerNorm(2).predict(Tensor.of(new float[] {3, 3})))
                .hasValues(0, 0);
    }

    @Test
    void sequentialAppliesItsLayersInOrder() {
        Variable x = parameter(2, 2, 3);
        verify(
                Sequential.of(new Tanh(), new Flatten(), new ReLU(), new Softmax(), new Sigmoid()),
                x,
                NumPy.eval(
                        "scipy.special.expit(scipy.special.softmax(np.maximum(np.tanh(a), 0).reshape(2, 6), 1))",
                        x.value()));
    }

    @Test
    void parametersHavePyTorchsNamesAndShapes() {
        Layer model = Sequential.of(
                new Conv2d(1, 4, 3, rng), new ReLU(), Sequential.of(new LayerNorm(6), new Linear(6, 2, rng)));
        assertThat(model.stateDict().entrySet())
                .map(entry -> entry.getKey() + entry.getValue().shape())
                .containsExactly(
                        "0.weight[4, 1, 3, 3]",
                        "0.bias[4]",
                        "2.0.weight[6]",
                        "2.0.bias[6]",
                        "2.1.weight[2, 6]",
                        "2.1.bias[2]");
    }

    @Test
    void initialWeightsFillPyTorchsRange() {
        for (Layer layer : List.of(new Linear(100, 200, rng), new Conv2d(4, 200, 5, rng))) {
            layer.stateDict().values().forEach(weights -> {
                assertThat(weights.max().getDouble()).isBetween(0.09, 0.1000001);
                assertThat(weights.min().getDouble()).isBetween(-0.1000001, -0.09);
            });
        }
    }

    @Test
    void orthogonalWeightsHaveOrthogonalRowsOrColumns() {
        Tensor wide = Linear.orthogonal(7, 3, 2, rng).stateDict().get("weight");
        Tensor tall = Linear.orthogonal(3, 7, 2, rng).stateDict().get("weight");
        Tensor expected = Tensor.eye(DType.FLOAT32, 3).multiply(4);
        assertThatTensor(Linalg.matmul(wide, wide.transpose())).isCloseTo(expected, 0, 1e-5);
        assertThatTensor(Linalg.matmul(tall.transpose(), tall)).isCloseTo(expected, 0, 1e-5);
    }

    @Test
    void dropoutZeroesItsShareAndKeepsTheMean() {
        Layer model = Sequential.of(new Dropout(0.75, rng));
        Variable x = Variable.parameter(Tensor.ones(DType.FLOAT32, 20_000));
        Variable y = model.forward(x);
        y.sum().backward();
        assertThat(y.value().doubleStream().distinct()).containsExactlyInAnyOrder(0.0, 4.0);
        assertThat(y.value().mean().getDouble()).isCloseTo(1, within(0.05));
        assertThatTensor(x.grad()).isExactly(y.value());
        assertThat(model.predict(x.value()).toFloatArray())
                .isNotEqualTo(y.value().toFloatArray());
        model.eval();
        assertThatTensor(model.predict(x.value())).isExactly(x.value());
        assertThat(new Dropout(1, rng).predict(x.value()).doubleStream()).containsOnly(0.0);
    }

    @Test
    void changingWeightsOrInputsBeforeTheBackwardPassIsAnError() {
        for (Layer layer : List.of(new Linear(2, 2, rng), new Conv2d(1, 1, 1, rng), new LayerNorm(2))) {
            Variable x = Variable.parameter(rng.normal(DType.FLOAT32, 1, 1, 2, 2));
            Variable loss = layer.forward(x).sum();
            layer.stateDict().get("weight").fill(1);
            assertThatIllegalStateException().isThrownBy(loss::backward);
        }
        for (Layer layer : List.of(new Linear(2, 2, rng), new Conv2d(1, 1, 1, rng), new MaxPool2d(2))) {
            Variable x = Variable.parameter(rng.normal(DType.FLOAT32, 1, 1, 2, 2));
            Variable loss = layer.forward(x).sum();
            x.value().fill(1);
            assertThatIllegalStateException().isThrownBy(loss::backward);
        }
    }

    @Test
    void inputsThatDoNotFitAreExplained() {
        Tensor image = Tensor.zeros(DType.FLOAT32, 1, 2, 3, 3);
        refuses(new Linear(4, 2, rng), image, "[1, 2, 3, 3]", "size 4");
        refuses(new Linear(3, 2, rng), image.astype(DType.FLOAT64), "FLOAT64", "astype(DType.FLOAT32)");
        refuses(new Conv2d(3, 1, 1, rng), image, "[1, 2, 3, 3]", "3 channels");
        refuses(new Conv2d(2, 1, 4, rng), image, "4x4", "[1, 2, 3, 3]");
        refuses(new AvgPool2d(2), image.select(0, 0), "[2, 3, 3]", "batch");
        refuses(new LayerNorm(2, 3), image, "[1, 2, 3, 3]", "[2, 3]");
        refuses(new Dropout(0.5, rng), Tensor.arange(3), "INT64");
        refuses(new Flatten(), Tensor.zeros(DType.FLOAT32), "batch");
        assertThatIllegalArgumentException().isThrownBy(() -> new Linear(0, 2, rng));
        assertThatIllegalArgumentException().isThrownBy(() -> new Linear(parameter(2, 3), parameter(3)));
        assertThatIllegalArgumentException().isThrownBy(() -> new Conv2d(parameter(2, 3), null));
        assertThatIllegalArgumentException().isThrownBy(() -> new MaxPool2d(2, 1, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> new Dropout(Double.NaN, rng));
    }

    private Variable parameter(long... shape) {
        return FiniteDifferences.parameter(rng, -1, 1, shape);
    }

    private static void verify(Layer layer, Variable input, Tensor expected) {
        assertThatTensor(layer.predict(input.value())).isCloseTo(expected, 1e-12, 1e-13);
        List<Variable> parameters = new ArrayList<>(layer.namedParameters().values());
        parameters.add(input);
        check(() -> layer.forward(input), parameters);
    }

    private static void refuses(Layer layer, Tensor input, String... words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> layer.forward(input))
                .withMessageContainingAll(words);
    }
}
