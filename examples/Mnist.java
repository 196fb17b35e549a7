import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.gatun.io.Idx;
import org.gatun.learn.nn.Flatten;
import org.gatun.learn.nn.Layer;
import org.gatun.learn.nn.Linear;
import org.gatun.learn.nn.Losses;
import org.gatun.learn.nn.ReLU;
import org.gatun.learn.nn.Sequential;
import org.gatun.learn.optim.Adam;
import org.gatun.learn.optim.Optimizer;
import org.gatun.learn.optim.Schedule;
import org.gatun.learn.train.Batches;
import org.gatun.tensor.*;

/** Trains a 784-256-10 network on MNIST or Fashion-MNIST and prints its accuracy on the test images. */
public final class Mnist {
    private static final int CLASSES = 10;
    private static final Formula TO_PIXELS =
            Formula.of(bytes -> bytes.astype(DType.FLOAT32).multiply(2 / 255.0).subtract(1));

    private record Data(Tensor images, Tensor labels) {}

    private Mnist() {}

    public static void main(String[] args) {
        if (args.length != 1 && !(args.length == 3 && args[1].equals("--epochs") && args[2].matches("[1-9]\\d{0,5}"))) {
            System.err.println("usage: Mnist.java DIR [--epochs N]\n"
                    + "DIR holds the four IDX files, such as /usr/share/datasets/fashion-mnist");
            System.exit(2);
        }
        try (var _ = Scope.open()) {
            Data training = read(Path.of(args[0]), "train");
            Data test = read(Path.of(args[0]), "t10k");
            Layer model = train(training, args.length == 3 ? Integer.parseInt(args[2]) : 10);

            model.eval();
            Tensor guesses = model.predict(TO_PIXELS.apply(test.images())).argmax(1);
            System.out.printf(
                    Locale.ROOT,
                    "test accuracy: %.4f%n",
                    guesses.equal(test.labels()).mean().getDouble());
        } catch (IOException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private static Layer train(Data data, int epochs) {
        Rng rng = Rng.seeded(0);
        Layer model =
                Sequential.of(new Flatten(), new Linear(784, 256, rng), new ReLU(), new Linear(256, CLASSES, rng));
        Batches batches = Batches.of(128, data.images(), data.labels()).shuffled(0);
        Optimizer optimizer = new Optimizer(model, Adam.adamW(2e-3));
        optimizer.setSchedule(Schedule.cosine(epochs * batches.count()));

        for (int epoch = 0; epoch < epochs; epoch++) {
            var losses = new DoubleSummaryStatistics();
            batches.forEpoch(epoch, batch -> {
                var logits = model.forward(TO_PIXELS.apply(batch.get(0)));
                losses.accept(optimizer.minimize(Losses.crossEntropy(logits, batch.get(1))));
            });
            System.out.printf(Locale.ROOT, "epoch %d/%d  loss %.4f%n", epoch + 1, epochs, losses.getAverage());
        }
        return model;
    }

    private static Data read(Path directory, String part) throws IOException {
        Tensor images = Idx.read(find(directory, part + "-images-idx3-ubyte"));
        Tensor labels = Idx.read(find(directory, part + "-labels-idx1-ubyte"));
        if (labels.size() == 0
                || labels.ndim() != 1
                || !images.shape().equals(Shape.of(labels.size(), 28, 28))
                || labels.dtype() != DType.UINT8
                || labels.max().getLong() >= CLASSES) {
            throw new IOException("the %s files hold images %s and labels %s; expected [n, 28, 28] and n bytes below %s"
                    .formatted(part, images.shape(), labels.shape(), CLASSES));
        }
        return new Data(images, labels);
    }

    private static Path find(Path directory, String name) throws IOException {
        for (Path file : new Path[] {directory.resolve(name + ".gz"), directory.resolve(name)}) {
            if (Files.isRegularFile(file)) {
                return file;
            }
        }
        throw new IOException(directory + " has no " + name + "[.gz]; install Debian's dataset-fashion-mnist"
                + " and pass /usr/share/datasets/fashion-mnist");
    }
}
