import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.gatun.learn.optim.Adam;
import org.gatun.learn.optim.Schedule;
import org.gatun.learn.rl.CartPoleEnvironment;
import org.gatun.learn.rl.Gae;
import org.gatun.learn.rl.LayerBuilder;
import org.gatun.learn.rl.NetworkOptions;
import org.gatun.learn.rl.PpoAgent;
import org.gatun.learn.rl.PpoListener;
import org.gatun.learn.rl.PpoLoss;
import org.gatun.learn.rl.PpoOptions;
import org.gatun.learn.rl.VectorEnvironment;
import org.gatun.tensor.Scope;

/** Teaches a PPO agent to balance a pole, draws its learning curve and prints its mean return over 100 episodes. */
public final class CartPole {
    private static final String USAGE = "usage: CartPole.java [--seed N] [--steps N] [--out curve.png]";
    private static final int ENVIRONMENTS = 8;

    private CartPole() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("java.awt.headless", "true");
        long seed = 0;
        long steps = 100_000;
        Path out = Path.of("cartpole.png");
        for (int i = 0; i < args.length; i += 2) {
            String value = i + 1 < args.length ? args[i + 1] : "";
            switch (args[i]) {
                case "--seed" -> seed = number("--seed", value);
                case "--steps" -> steps = number("--steps", value);
                case "--out" -> out = Path.of(value);
                default -> fail("unknown option " + args[i]);
            }
        }
        if (steps < ENVIRONMENTS) {
            fail("--steps must be at least " + ENVIRONMENTS);
        }
        if (Files.isDirectory(out) || !Files.isWritable(out.toAbsolutePath().getParent())) {
            fail("--out needs a file in a directory that can be written, not '" + out + "'");
        }

        try (var _ = Scope.open()) {
            VectorEnvironment environments = VectorEnvironment.of(ENVIRONMENTS, CartPoleEnvironment::new);
            PpoAgent agent =
                    new PpoAgent(environments.observationShape(), environments.actionCount(), options(seed, steps));
            Progress progress = new Progress(steps);
            agent.setListener(progress);
            agent.train(environments, steps);

            ImageIO.write(progress.chart("CartPole-v1, seed " + seed), "png", out.toFile());
            System.out.println("learning curve: " + out);
            System.out.printf(Locale.ROOT, "mean return: %.2f%n", agent.evaluate(new CartPoleEnvironment(), 100, seed));
        }
    }

    private static PpoOptions options(long seed, long steps) {
        NetworkOptions network =
                new NetworkOptions(LayerBuilder.tanh(64, 64), Adam.of(1e-3).withEpsilon(1e-5), 256);
        Schedule decay = Schedule.linear(1, 0, steps);
        return PpoOptions.defaults()
                .withActor(network)
                .withCritic(network)
                .withRolloutSteps(32)
                .withEpochs(20)
                .withGae(new Gae(0.98, 0.8))
                .withLoss(new PpoLoss(0.2, 0.5, 0))
                .withLearningRateSchedule(decay)
                .withClipRangeSchedule(decay)
                .withSeed(seed);
    }

    private static long number(String option, String text) {
        if (!text.matches("-?\\d{1,18}")) {
            fail(option + " needs a whole number, not '" + text + "'");
        }
        return Long.parseLong(text);
    }

    private static void fail(String problem) {
        System.err.println(problem + "\n" + USAGE);
        System.exit(2);
    }

    /** Keeps the returns, and shows one line that is redrawn on a terminal, or ten lines in a log. */
    private static final class Progress implements PpoListener {
        private static final int WINDOW = 20;
        private static final Rectangle2D PLOT = new Rectangle2D.Double(60, 40, 700, 360);

        private record Episode(long steps, double total, double recentMean) {}

        private final List<Episode> episodes = new ArrayList<>();
        private final double[] recent = new double[WINDOW];

        @SuppressWarnings("SystemConsoleNull") // JDK 25 has no console when the output is redirected.
        private final boolean terminal =
                System.console() != null && System.console().isTerminal();

        private final long lastStep;
        private long tenthsShown;

        Progress(long steps) {
            lastStep = steps - steps % ENVIRONMENTS;
        }

        @Override
        public void onEpisode(long steps, double episodeReturn) {
            recent[episodes.size() % WINDOW] = episodeReturn;
            double mean = Arrays.stream(recent).sum() / Math.min(WINDOW, episodes.size() + 1);
            episodes.add(new Episode(steps, episodeReturn, mean));
        }

        @Override
        public void onUpdate(Update update) {
            String line = String.format(
                    Locale.ROOT,
                    "step %6d/%d  return %5.1f  value loss %7.3f  entropy %.3f  KL %.4f",
                    update.steps(),
                    lastStep,
                    episodes.isEmpty() ? 0 : episodes.getLast().recentMean(),
                    update.valueLoss(),
                    update.entropy(),
                    update.kl());
            long tenths = 10 * update.steps() / lastStep;
            if (terminal) {
                System.out.print("\r" + line + (tenths == 10 ? "\n" : ""));
                System.out.flush();
            } else if (tenths > tenthsShown) {
                System.out.println(line);
            }
            tenthsShown = tenths;
        }

        BufferedImage chart(String title) {
            BufferedImage image = new BufferedImage(800, 450, BufferedImage.TYPE_INT_RGB);
            Graphics2D g = image.createGraphics();
            g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            g.fillRect(0, 0, image.getWidth(), image.getHeight());
            g.setColor(new Color(0xe0e0e0));
            for (int tick = 0; tick <= 5; tick++) {
                g.draw(new Line2D.Double(point(0, 100 * tick), point(lastStep, 100 * tick)));
            }
            Path2D curve = new Path2D.Double();
            g.setColor(new Color(0x9ecae1));
            for (Episode episode : episodes) {
                Point2D dot = point(episode.steps(), episode.total());
                g.fill(new Rectangle2D.Double(dot.getX() - 1.5, dot.getY() - 1.5, 3, 3));
                Point2D mean = point(episode.steps(), episode.recentMean());
                curve.append(new Line2D.Double(mean, mean), true);
            }
            g.setColor(new Color(0x08519c));
            g.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            g.draw(curve);
            try {
                label(g, title);
            } catch (RuntimeException | LinkageError | InternalError noFonts) {
                System.err.println("the curve has no labels, since Java found no fonts: " + noFonts);
            }
            g.dispose();
            return image;
        }

        private void label(Graphics2D g, String title) {
            g.setColor(Color.DARK_GRAY);
            g.drawString(title + ": return of each training episode, and the mean of the last " + WINDOW, 60, 24);
            g.drawString("environment steps", 355, 440);
            for (int tick = 0; tick <= 5; tick++) {
                Point2D at = point(lastStep * tick / 5, 100 * tick);
                String steps = Long.toString(lastStep * tick / 5);
                String total = Integer.toString(100 * tick);
                g.drawString(steps, (int) at.getX() - g.getFontMetrics().stringWidth(steps) / 2, 420);
                g.drawString(total, 52 - g.getFontMetrics().stringWidth(total), (int) at.getY() + 4);
            }
        }

        private Point2D point(long steps, double total) {
            return new Point2D.Double(
                    PLOT.getMinX() + PLOT.getWidth() * steps / lastStep,
                    PLOT.getMaxY() - PLOT.getHeight() * total / 500);
        }
    }
}
