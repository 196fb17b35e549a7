package org.gatun.linalg.einsum;

import java.util.ArrayList;
import java.util.List;

/** Chooses the order of contractions: the cheapest of all for a few operands, and a greedy one for many. */
record Planner(long output, long[] lengths) {
    /** The search takes 3^n steps. */
    private static final int MAX_EXHAUSTIVE = 10;

    /** Plans for operands and an output with these sets of labels. */
    static ContractionPlan plan(long[] inputs, long output, long[] lengths) {
        List<ContractionPlan> operands = new ArrayList<>();
        for (int i = 0; i < inputs.length; i++) {
            long needed = output;
            for (int other = 0; other < inputs.length; other++) needed |= other == i ? 0 : inputs[other];
            operands.add(new ContractionPlan.Operand(i, inputs[i] & needed));
        }
        Planner planner = new Planner(output, lengths);
        if (inputs.length <= MAX_EXHAUSTIVE) return planner.cheapest(operands);
        ContractionPlan shrinking = planner.greedy(operands, 0);
        ContractionPlan thrifty = planner.greedy(operands, 1);
        return shrinking.cost() < thrifty.cost() ? shrinking : thrifty;
    }

    private ContractionPlan cheapest(List<ContractionPlan> operands) {
        int all = (1 << operands.size()) - 1;
        long[] labelsOf = new long[all + 1];
        for (int subset = 1; subset <= all; subset++) {
            labelsOf[subset] = labelsOf[subset & (subset - 1)]
                    | operands.get(Integer.numberOfTrailingZeros(subset)).labels();
        }
        ContractionPlan[] best = new ContractionPlan[all + 1];
        for (int i = 0; i < operands.size(); i++) best[1 << i] = operands.get(i);
        for (int subset = 1; subset <= all; subset++) {
            for (int left = (subset - 1) & subset; left > 0; left = (left - 1) & subset) {
                int right = subset ^ left;
                if (left > right) continue;
                ContractionPlan candidate = pair(best[left], best[right], labelsOf[all ^ subset]);
                if (best[subset] == null || candidate.cost() < best[subset].cost()) best[subset] = candidate;
            }
        }
        return best[all];
    }

    private ContractionPlan greedy(List<ContractionPlan> operands, double weightOfWork) {
        List<ContractionPlan> pending = new ArrayList<>(operands);
        while (pending.size() > 1) contractBestPair(pending, weightOfWork);
        return pending.getFirst();
    }

    /** Takes the pair with the least growth plus weighted work, and an outer product only if no two share a label. */
    private void contractBestPair(List<ContractionPlan> pending, double weightOfWork) {
        long once = 0;
        long twice = 0;
        long thrice = 0;
        for (ContractionPlan plan : pending) {
            thrice |= twice & plan.labels();
            twice |= once & plan.labels();
            once |= plan.labels();
        }
        int first = 0;
        int second = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 1; j < pending.size(); j++) {
            for (int i = 0; i < j; i++) {
                long a = pending.get(i).labels();
                long b = pending.get(j).labels();
                double growth = size((a | b) & (output | thrice | (a ^ b))) - size(a) - size(b);
                double score = growth + weightOfWork * size(a | b);
                if ((a & b) != 0 && score < least) {
                    least = score;
                    first = i;
                    second = j;
                }
            }
        }
        ContractionPlan right = pending.remove(second);
        ContractionPlan left = pending.remove(first);
        pending.add(pair(left, right, thrice | (left.labels() ^ right.labels())));
    }

    private ContractionPlan pair(ContractionPlan left, ContractionPlan right, long neededElsewhere) {
        long involved = left.labels() | right.labels();
        double cost = left.cost() + right.cost() + size(involved);
        return new ContractionPlan.Pair(left, right, involved & (output | neededElsewhere), cost);
    }

    private double size(long labels) {
        double size = 1;
        for (long rest = labels; rest != 0; rest &= rest - 1) size *= lengths[Long.numberOfTrailingZeros(rest)];
        return size;
    }
}
