package org.gatun.linalg.einsum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gatun.tensor.Tensor;

/**
 * A parsed and checked einsum specification. Labels are numbered from zero, so that a set of them is a {@code long}.
 *
 * @param inputs the label of each axis of each operand
 * @param lengths the length of each label, after broadcasting
 */
record Subscripts(List<int[]> inputs, int[] output, long[] lengths) {
    private static final Pattern TERM = Pattern.compile("[a-zA-Z]*(\\.\\.\\.)?[a-zA-Z]*");
    private static final String ELLIPSIS = "...";

    static Subscripts parse(String spec, List<Tensor> operands) {
        String[] sides = spec.replace(" ", "").split("->", -1);
        if (sides.length > 2) throw error(spec, "has more than one '->'; write it once, before the output");
        String[] terms = sides[0].split(",", -1);
        if (terms.length != operands.size()) {
            throw error(
                    spec, "names " + terms.length + " operands but got " + operands.size() + "; give each one term");
        }
        // Until they are numbered, a letter is its code, and the axes of an ellipsis are negative, the last one -1.
        List<int[]> inputs = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) inputs.add(inputLabels(spec, terms[i], operands.get(i)));
        int[] all = inputs.stream().flatMapToInt(Arrays::stream).toArray();
        int[] known = Arrays.stream(all).distinct().sorted().toArray();
        if (known.length > Long.SIZE) throw error(spec, "has more than 64 distinct axes; contract it in steps");
        int[] output = sides.length == 2
                ? outputLabels(spec, sides[1], known)
                : Arrays.stream(known)
                        .filter(label -> label < 0 || count(all, label) == 1)
                        .toArray();
        long[] lengths = lengths(spec, inputs, operands, known);
        return new Subscripts(
                inputs.stream().map(labels -> numbered(labels, known)).toList(), numbered(output, known), lengths);
    }

    static long setOf(int[] labels) {
        long set = 0;
        for (int label : labels) set |= 1L << label;
        return set;
    }

    private static int[] inputLabels(String spec, String term, Tensor operand) {
        requireTerm(spec, term);
        int unnamed = operand.ndim() - term.replace(ELLIPSIS, "").length();
        if (unnamed < 0 || (unnamed > 0 && !term.contains(ELLIPSIS))) {
            throw error(
                    spec,
                    "has the term '" + term + "' for " + operand.shape() + "; write one letter an axis, or '...'");
        }
        return expand(term, unnamed);
    }

    private static int[] outputLabels(String spec, String term, int[] known) {
        requireTerm(spec, term);
        int unnamed = (int) Arrays.stream(known).filter(label -> label < 0).count();
        if (unnamed > 0 && !term.contains(ELLIPSIS)) {
            throw error(spec, "leaves the axes of '...' out of the output; add '...' there, or name those axes");
        }
        int[] labels = expand(term, unnamed);
        for (int label : labels) {
            if (count(known, label) == 0 || count(labels, label) > 1) {
                throw error(
                        spec, "cannot output " + name(label) + "; each output letter comes once, and from an operand");
            }
        }
        return labels;
    }

    private static void requireTerm(String spec, String term) {
        if (!TERM.matcher(term).matches()) {
            throw error(spec, "has the invalid term '" + term + "'; use letters and at most one '...'");
        }
    }

    private static int[] expand(String term, int unnamed) {
        int at = term.indexOf(ELLIPSIS);
        if (at < 0) return term.chars().toArray();
        IntStream start = IntStream.concat(term.substring(0, at).chars(), IntStream.range(-unnamed, 0));
        return IntStream.concat(start, term.substring(at + ELLIPSIS.length()).chars())
                .toArray();
    }

    private static long[] lengths(String spec, List<int[]> inputs, List<Tensor> operands, int[] known) {
        long[] lengths = new long[known.length];
        Arrays.fill(lengths, 1);
        for (int i = 0; i < inputs.size(); i++) {
            int[] labels = inputs.get(i);
            long[] shape = operands.get(i).shape().toArray();
            for (int axis = 0; axis < labels.length; axis++) {
                for (int earlier = 0; earlier < axis; earlier++) {
                    if (labels[earlier] == labels[axis] && shape[earlier] != shape[axis]) {
                        throw mismatch(spec, labels[axis], shape[earlier], shape[axis]);
                    }
                }
                int label = Arrays.binarySearch(known, labels[axis]);
                if (lengths[label] == 1) lengths[label] = shape[axis];
                if (shape[axis] != 1 && shape[axis] != lengths[label]) {
                    throw mismatch(spec, labels[axis], lengths[label], shape[axis]);
                }
            }
        }
        return lengths;
    }

    private static int[] numbered(int[] labels, int[] known) {
        return Arrays.stream(labels)
                .map(label -> Arrays.binarySearch(known, label))
                .toArray();
    }

    private static long count(int[] labels, int wanted) {
        return Arrays.stream(labels).filter(label -> label == wanted).count();
    }

    private static String name(int label) {
        return label < 0 ? "axis " + label + " of '...'" : "'" + (char) label + "'";
    }

    private static IllegalArgumentException mismatch(String spec, int label, long first, long second) {
        return error(spec, "gives " + name(label) + " the lengths " + first + " and " + second + "; check the shapes");
    }

    private static IllegalArgumentException error(String spec, String fault) {
        return new IllegalArgumentException("einsum: \"" + spec + "\" " + fault);
    }
}
