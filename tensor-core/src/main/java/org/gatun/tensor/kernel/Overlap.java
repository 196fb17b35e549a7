package org.gatun.tensor.kernel;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Decides whether strided layouts share bytes. A case too hard to decide counts as an overlap. */
public final class Overlap {
    private final long[] steps;
    private final long[] counts;
    private final long[] reachFrom;
    private final long[] divisorFrom;
    private long effort;

    private Overlap(SortedMap<Long, Long> terms, long effort) {
        int n = terms.size();
        this.steps = new long[n];
        this.counts = new long[n];
        this.reachFrom = new long[n + 1];
        this.divisorFrom = new long[n + 1];
        this.effort = effort;
        for (Map.Entry<Long, Long> term : terms.entrySet()) {
            n--;
            steps[n] = term.getKey();
            counts[n] = term.getValue();
            reachFrom[n] = reachFrom[n + 1] + steps[n] * counts[n];
            divisorFrom[n] = gcd(steps[n], divisorFrom[n + 1]);
        }
    }

    /** A layout placed in an address space, with elements of {@code elementSize} bytes from {@code base} on. */
    public record Placed(Layout layout, long base, int elementSize) {
        long first() {
            return base + layout.lowest() * elementSize;
        }

        long last() {
            return base + (layout.highest() + 1) * elementSize - 1;
        }
    }

    /** Returns whether two layouts have a byte in common, searching for at most {@code effort} steps. */
    public static boolean between(Placed a, Placed b, long effort) {
        if (a.layout.size() == 0 || b.layout.size() == 0 || a.last() < b.first() || b.last() < a.first()) {
            return false;
        }
        // Walking up from a's first byte and down from b's last, the two meet if the steps can add up to the gap.
        TreeMap<Long, Long> terms = new TreeMap<>();
        addSteps(a, terms);
        addSteps(b, terms);
        Overlap search = new Overlap(terms, effort);
        for (int within = 0; within <= a.elementSize + b.elementSize - 2; within++) {
            if (search.reaches(0, b.last() - a.first() - within)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether two indices may name the same element. */
    public static boolean within(Layout layout) {
        if (layout.isContiguous()) {
            return false;
        }
        for (int axis = 0; axis < layout.ndim(); axis++) {
            long step = Math.abs(layout.stride(axis));
            long finerReach = 0;
            for (int other = 0; other < layout.ndim(); other++) {
                if (other != axis && Math.abs(layout.stride(other)) <= step) {
                    finerReach += Math.abs(layout.stride(other)) * (layout.dim(other) - 1);
                }
            }
            if (layout.dim(axis) > 1 && step <= finerReach) {
                return true;
            }
        }
        return false;
    }

    private static void addSteps(Placed placed, Map<Long, Long> terms) {
        Layout layout = placed.layout;
        for (int axis = 0; axis < layout.ndim(); axis++) {
            if (layout.dim(axis) > 1 && layout.stride(axis) != 0) {
                long step = Math.abs(layout.stride(axis)) * placed.elementSize;
                terms.put(step, terms.getOrDefault(step, 0L) + layout.dim(axis) - 1);
            }
        }
    }

    private boolean reaches(int term, long gap) {
        if (term == steps.length || gap <= 0) {
            return gap == 0;
        }
        if (gap % divisorFrom[term] != 0) {
            return false;
        }
        long fewest = Math.max(0, Math.ceilDiv(gap - reachFrom[term + 1], steps[term]));
        for (long taken = Math.min(counts[term], gap / steps[term]); taken >= fewest; taken--) {
            if (--effort < 0 || reaches(term + 1, gap - taken * steps[term])) {
                return true;
            }
        }
        return false;
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
