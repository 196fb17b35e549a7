package org.gatun.tensor.compile.interpret;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.compile.emit.ArrayLoop;
import org.gatun.tensor.compile.ir.Body;
import org.gatun.tensor.compile.ir.Cell;
import org.gatun.tensor.compile.ir.FoldShape;
import org.gatun.tensor.compile.ir.Node;
import org.gatun.tensor.compile.ir.Stage;

/** Interprets the terms of sums of doubles, and adds them in the order that {@link FoldShape} gives. */
final class SumInterpreter extends Interpreter {
    /** A sum's register holds its total and that one's error, then the lanes' sums, then their errors. */
    private static final int LANES = 2;

    private static final int ERRORS = 16;
    private static final int GROUP = LANES + 2 * ERRORS;

    private static final Primitive PLAIN = new Primitive(new Plain());
    private static final Primitive COMPENSATED = new Primitive(new Compensated());

    private final List<Integer> slots;
    private final boolean compensated;

    /** The number of lanes, or 0 for a sum in sequence. */
    private final int lanes;

    private final int margin;

    /** For each sum, its register, that of its terms, and the mask of a term's lane. */
    private final int[][] sums;

    private final int transfer;

    private SumInterpreter(Stage stage, Body.Fold fold, Assembler assembler, int[][] sums, int transfer) {
        super(stage, assembler, assembler.takeSteps());
        this.slots = fold.slots();
        this.compensated = fold.order() == Body.Order.COMPENSATED_SUM;
        this.lanes = FoldShape.sumsInLanes(stage) ? FoldShape.states(stage) : 0;
        this.margin = FoldShape.margin(stage);
        this.sums = sums;
        this.transfer = transfer;
    }

    static Interpreter of(Stage stage, Body.Fold fold, Assembler assembler) {
        List<Node> terms = new ArrayList<>();
        for (int part = 0; part < fold.next().size(); part += fold.order() == Body.Order.SUM ? 1 : 2) {
            terms.add(fold.next().get(part).arg(1));
        }
        int[] registers = compute(stage, assembler, terms);
        int[][] sums = new int[registers.length][];
        for (int i = 0; i < sums.length; i++) {
            int mask = FoldShape.sumsInLanes(stage) ? FoldShape.states(stage) - 1 : 0;
            sums[i] = new int[] {assembler.reserve(Cell.F64), registers[i], mask};
        }
        return new SumInterpreter(stage, fold, assembler, sums, assembler.reserve(Cell.F64));
    }

    private static final class Plain implements ArrayLoop {
        @Override
        public void apply(Object[] registers, int[] at, int n) {
            double[] sums = (double[]) registers[at[0]];
            double[] terms = (double[]) registers[at[1]];
            int step = at[2] + 1;
            // Four lanes at a time stay in the processor's registers.
            for (int lane = 0; lane < step; lane += 4) {
                double a = sums[LANES + lane];
                double b = sums[LANES + lane + 1];
                double c = sums[LANES + lane + 2];
                double d = sums[LANES + lane + 3];
                for (int i = lane; i < n; i += step) {
                    a += terms[i];
                    b += terms[i + 1];
                    c += terms[i + 2];
                    d += terms[i + 3];
                }
                sums[LANES + lane] = a;
                sums[LANES + lane + 1] = b;
                sums[LANES + lane + 2] = c;
                sums[LANES + lane + 3] = d;
            }
        }
    }

    private static final class Compensated implements ArrayLoop {
        @Override
        public void apply(Object[] registers, int[] at, int n) {
            double[] sums = (double[]) registers[at[0]];
            double[] terms = (double[]) registers[at[1]];
            int step = at[2] + 1;
            for (int lane = 0; lane < step; lane += 2) {
                double a = sums[LANES + lane];
                double b = sums[LANES + lane + 1];
                double errorOfA = sums[LANES + ERRORS + lane];
                double errorOfB = sums[LANES + ERRORS + lane + 1];
                for (int i = lane; i < n; i += step) {
                    double nextA = a + terms[i];
                    double nextB = b + terms[i + 1];
                    errorOfA += (a - (nextA - (nextA - a))) + (terms[i] - (nextA - a));
                    errorOfB += (b - (nextB - (nextB - b))) + (terms[i + 1] - (nextB - b));
                    a = nextA;
                    b = nextB;
                }
                sums[LANES + lane] = a;
                sums[LANES + lane + 1] = b;
                sums[LANES + ERRORS + lane] = errorOfA;
                sums[LANES + ERRORS + lane + 1] = errorOfB;
            }
        }
    }

    @Override
    public boolean isCold() {
        return super.isCold() || (lanes > 0 && (compensated ? COMPENSATED : PLAIN).isCold());
    }

    @Override
    public int run(long[] args, int from, int count) {
        Object[] registers = begin(args, count - from);
        double[] cell = (double[]) registers[transfer];
        int parts = slots.size() / sums.length;
        for (int i = 0; i < slots.size(); i++) {
            Registers.read(args[slots.get(i)], registers, transfer, Double.BYTES);
            ((double[]) registers[sums[i / parts][0]])[i % parts] = cell[0];
        }
        int laned = from > 0 || lanes == 0 ? from : Math.max(0, count - margin) & -lanes;
        if (laned > from) {
            addInLanes(registers, args, laned);
        }
        for (int first = laned; first < count; first += tile) {
            int n = Math.min(tile, count - first);
            step(registers, args, first, n);
            for (int[] sum : sums) {
                addInSequence((double[]) registers[sum[0]], (double[]) registers[sum[1]], n);
            }
        }
        for (int i = 0; i < slots.size(); i++) {
            cell[0] = ((double[]) registers[sums[i / parts][0]])[i % parts];
            Registers.write(registers, transfer, args[slots.get(i)], Double.BYTES);
        }
        return count;
    }

    private void addInLanes(Object[] registers, long[] args, int count) {
        for (int[] sum : sums) {
            Arrays.fill((double[]) registers[sum[0]], LANES, GROUP, 0);
        }
        for (int first = 0; first < count; first += tile) {
            int n = Math.min(tile, count - first);
            step(registers, args, first, n);
            for (int[] sum : sums) {
                (compensated ? COMPENSATED : PLAIN).apply(registers, sum, n);
            }
        }
        for (int[] sum : sums) {
            double[] state = (double[]) registers[sum[0]];
            for (int lane = LANES; lane < LANES + FoldShape.GROUPS; lane++) {
                if (lanes > FoldShape.GROUPS) {
                    int other = lane + FoldShape.GROUPS;
                    add(state, lane, lane + ERRORS, state[other], state[other + ERRORS]);
                }
                add(state, 0, 1, state[lane], state[lane + ERRORS]);
            }
        }
    }

    private void addInSequence(double[] state, double[] terms, int n) {
        for (int i = 0; i < n; i++) {
            // Negative zero changes no error that it is added to.
            add(state, 0, 1, terms[i], -0.0);
        }
    }

    /** Adds another sum, with its error, to the one whose parts are at these indices. */
    private void add(double[] state, int sum, int error, double term, double errorOfTerm) {
        double before = state[sum];
        state[sum] = before + term;
        if (compensated) {
            double taken = state[sum] - before;
            state[error] = (state[error] + errorOfTerm) + ((before - (state[sum] - taken)) + (term - taken));
        }
    }
}
