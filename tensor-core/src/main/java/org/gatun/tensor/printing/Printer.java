package org.gatun.tensor.printing;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.gatun.tensor.Tensor;

/** Lays a tensor out as NumPy's {@code str} does with its default options. */
public final class Printer {
    private static final int THRESHOLD = 1000;
    private static final int EDGE_ITEMS = 3;
    private static final int LINE_WIDTH = 75;
    /** With many axes even the edges are too much to show. */
    private static final int MAX_SHOWN = 10_000;

    private static final String GAP = "...";

    private final Tensor tensor;
    private final boolean elided;
    private final StringBuilder text = new StringBuilder();

    private Printer(Tensor tensor) {
        this.tensor = tensor;
        this.elided = tensor.size() > THRESHOLD;
    }

    /** Returns the text of a tensor, or a description of one that cannot be read here: logging must not throw. */
    public static String print(Tensor tensor) {
        try {
            return new Printer(tensor).print();
        } catch (IllegalStateException closed) {
            return describe(tensor, ", closed");
        } catch (WrongThreadException confined) {
            return describe(tensor, ", confined to another thread");
        }
    }

    private static String describe(Tensor tensor, String note) {
        return "<" + tensor.dtype() + " tensor of shape " + tensor.shape() + note + ">";
    }

    private String print() {
        if (tensor.size() == 0) {
            return "[]";
        }
        if (tensor.ndim() == 0) {
            return Cells.scalar(tensor);
        }
        long shown = 1;
        for (int axis = 0; axis < tensor.ndim(); axis++) {
            shown *= shown(axis);
        }
        if (shown > MAX_SHOWN) {
            return describe(tensor, "");
        }
        List<long[]> indices = new ArrayList<>();
        collect(new long[tensor.ndim()], 0, indices);
        block(0, Cells.of(tensor, indices).iterator());
        return text.toString();
    }

    private int shown(int axis) {
        return (int) (elided ? Math.min(tensor.size(axis), 2L * EDGE_ITEMS) : tensor.size(axis));
    }

    private void collect(long[] index, int axis, List<long[]> indices) {
        if (axis == index.length) {
            indices.add(index.clone());
            return;
        }
        for (int i = 0; i < shown(axis); i++) {
            index[axis] = i < EDGE_ITEMS ? i : tensor.size(axis) - shown(axis) + i;
            collect(index, axis + 1, indices);
        }
    }

    private void block(int axis, Iterator<String> cells) {
        int inner = tensor.ndim() - axis - 1;
        String separator = "\n".repeat(inner) + " ".repeat(axis + 1);
        text.append('[');
        for (int i = 0; i < shown(axis); i++) {
            boolean gap = i == EDGE_ITEMS && shown(axis) < tensor.size(axis);
            if (inner == 0) {
                if (gap) {
                    word(GAP, false);
                }
                word(cells.next(), i == 0);
            } else {
                text.append(i == 0 ? "" : separator).append(gap ? GAP + separator : "");
                block(axis + 1, cells);
            }
        }
        text.append(']');
    }

    private void word(String word, boolean first) {
        int column = text.codePointCount(text.lastIndexOf("\n") + 1, text.length());
        if (!first && column + 1 + word.codePointCount(0, word.length()) > LINE_WIDTH - tensor.ndim()) {
            while (text.charAt(text.length() - 1) == ' ') {
                text.setLength(text.length() - 1);
            }
            text.append('\n').repeat(' ', tensor.ndim());
        } else if (!first) {
            text.append(' ');
        }
        text.append(word);
    }
}
