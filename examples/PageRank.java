import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.gatun.sparse.CooMatrix;
import org.gatun.sparse.CsrMatrix;
import org.gatun.sparse.MatrixMarket;
import org.gatun.sparse.SparseMatrix;
import org.gatun.tensor.DType;
import org.gatun.tensor.Rng;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.TopK;

/**
 * Ranks the nodes of a graph: {@code scripts/gatun run examples/PageRank.java [FILE]}. Entry (i, j) of the Matrix Market
 * file is a link from node i to node j, weighted by its magnitude. Without a file it ranks a random graph.
 */
public final class PageRank {
    private static final double DAMPING = 0.85;
    private static final double TOLERANCE = 1e-10;
    private static final int SHOWN = 10;

    private PageRank() {}

    @SuppressWarnings("try") // The scope owns every tensor without being named.
    public static void main(String[] args) {
        if (args.length > 1) {
            fail("usage: PageRank [FILE], where FILE is a graph in Matrix Market format");
        }
        try (Scope scope = Scope.open()) {
            CooMatrix graph = args.length == 0 ? randomGraph() : MatrixMarket.read(Path.of(args[0]));
            long nodes = graph.size(0);
            if (nodes == 0 || nodes != graph.size(1)) {
                fail("a graph needs a square matrix with at least one node, not " + graph.shape());
            }
            if (!graph.values().isfinite().all().getBoolean()) {
                fail("the weights of a graph must be finite");
            }
            System.out.println(nodes + " nodes, " + graph.nnz() + " links");
            TopK best = rank(graph).topk(Math.min(SHOWN, nodes));
            System.out.println("rank       node  score");
            for (int i = 0; i < best.values().size(); i++) {
                long node = best.indices().getLong(i) + 1;
                System.out.printf(
                        Locale.ROOT,
                        "%4d %10d  %.8f%n",
                        i + 1,
                        node,
                        best.values().getDouble(i));
            }
        } catch (NoSuchFileException e) {
            fail("there is no file " + e.getFile());
        } catch (IOException e) {
            fail(e.getMessage());
        }
    }

    /** Follows links with probability {@link #DAMPING}; otherwise, or from a node without links, jumps anywhere. */
    private static Tensor rank(CooMatrix graph) {
        long nodes = graph.size(0);
        Tensor weights = graph.values()
                .astype(DType.resultType(graph.dtype(), DType.FLOAT64))
                .abs();
        SparseMatrix links = CooMatrix.wrap(nodes, nodes, graph.rowIndices(), graph.columnIndices(), weights);
        Tensor outgoing = links.sum(1);
        Tensor share =
                Tensor.where(outgoing.greater(0), outgoing.reciprocal().multiply(DAMPING), Tensor.zerosLike(outgoing));
        CsrMatrix follow = links.multiply(share.expandDims(1)).transpose().toCsr();

        Tensor scores = Tensor.full(DType.FLOAT64, 1.0 / nodes, nodes);
        double change;
        do {
            change = Scope.compute(() -> {
                        Tensor followed = follow.matmul(scores);
                        Tensor next = followed.add((1 - followed.sum().getDouble()) / nodes);
                        Tensor distance = next.subtract(scores).abs().sum();
                        scores.copyFrom(next);
                        return distance;
                    })
                    .getDouble();
        } while (change > TOLERANCE);
        return scores;
    }

    /** Returns a million links, most of them to the first few nodes. */
    private static CooMatrix randomGraph() {
        long nodes = 100_000;
        long links = 1_000_000;
        Rng rng = Rng.seeded(1);
        Tensor to = rng.uniform(DType.FLOAT64, links).pow(3).multiply(nodes).astype(DType.INT64);
        return CooMatrix.wrap(nodes, nodes, rng.integers(0, nodes, links), to, Tensor.ones(DType.FLOAT64, links));
    }

    private static void fail(String message) {
        System.err.println("PageRank: " + message);
        System.exit(2);
    }
}
