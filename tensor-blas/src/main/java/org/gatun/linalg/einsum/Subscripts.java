package org.gatun.linalg.einsum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.tensor.Tensor;

/**
 * A parsed and checked einsum specification. Labels are numbered from zero, so that a set of them is a {@code long}.
 *
 * @param inputs the label of each axis of each operand
 * @param lengths the length of each label, after broadcasting
 */
record Subscripts(List<int[]> inputs, int[] output, long[] lengths) {

    private static final String ELLIPSIS = "...";

    static Subscripts parse(String spec, List<Tensor> operands) {
        String bare = spec.replace(" ", "");
        int arrow = bare.indexOf("->");
        if (arrow != bare.lastIndexOf("->")) {
            throw error(spec, "has more than one '->'; write it once, before the output");
        }
        String[] terms = (arrow < 0 ? bare : bare.substring(0, arrow)).split(",", -1);
        if (terms.length != operands.size()) {
            throw error(
                    spec, "names " + terms.length + " operands but got " + operands.size() + "; give each one term");
        }
        // Until they are numbered, a letter is its code, and the axes of an ellipsis are negative, the last one -1.
        List<int[]> inputs = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) inputs.add(inputLabels(spec, terms[i], operands.get(i)));
        int[] all = {};
        for (int[] labels : inputs) all = join(all, labels);
        int[] known = distinct(all, false);
        if (known.length > Long.SIZE) throw error(spec, "has more than 64 distinct axes; contract it in steps");
        int[] output = arrow >= 0 ? outputLabels(spec, bare.substring(arrow + 2), known) : distinct(all, true);
        long[] lengths = lengths(spec, inputs, operands, known);
        for (int[] labels : inputs) number(labels, known);
        number(output, known);
        return new Subscripts(inputs, output, lengths);
    }

    /** Returns the labels in order, each once; for an implicit output, without the letters that are repeated. */
    private static int[] distinct(int[] all, boolean isOutput) {
        int[] found = new int[all.length];
        int size = 0;
        int least = 0;
        for (int label : all) least = Math.min(least, label);
        for (int label = least; label <= 'z'; label++) {
            int count = count(all, label);
            if (count == 1 || (count > 1 && (label < 0 || !isOutput))) found[size++] = label;
        }
        return Arrays.copyOf(found, size);
    }

    static int[] join(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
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
        int unnamed = known.length == 0 ? 0 : Math.max(0, -known[0]);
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
        boolean isValid = term.indexOf(ELLIPSIS) == term.lastIndexOf(ELLIPSIS);
        for (char c : term.replace(ELLIPSIS, "").toCharArray()) isValid &= c <= 'z' && Character.isLetter(c);
        if (!isValid) {
            throw error(spec, "has the invalid term '" + term + "'; use letters and at most one '...'");
        }
    }

    private static int[] expand(String term, int unnamed) {
        int at = term.indexOf(ELLIPSIS);
        String letters = term.replace(ELLIPSIS, "");
        int[] labels = new int[letters.length() + (at < 0 ? 0 : unnamed)];
        for (int i = 0, next = 0; i < labels.length; i++) {
            labels[i] = at >= 0 && i >= at && i < at + unnamed ? i - at - unnamed : letters.charAt(next++);
        }
        return labels;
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

    private static void number(int[] labels, int[] known) {
        for (int i = 0; i < labels.length; i++) labels[i] = Arrays.binarySearch(known, labels[i]);
    }

    private static int count(int[] labels, int wanted) {
        int count = 0;
        for (int label : labels) count += label == wanted ? 1 : 0;
        return count;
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
