package org.gatun.tensor.op.view;

import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Shapes;

/** Cuts an axis into views. */
public final class Sections {
    private static final int MAX_VIEWS = Integer.MAX_VALUE - 8;

    private Sections() {}

    /** Returns the view at each index of {@code axis}. */
    public static List<Tensor> unstack(Tensor tensor, int axis) {
        int along = Shapes.axis("unstack", axis, tensor.ndim());
        if (tensor.size(along) > MAX_VIEWS) {
            throw new IllegalArgumentException("unstack: axis " + along + " of " + tensor.shape()
                    + " has more views than a list can hold; iterate over alongAxis instead");
        }
        Tensor[] views = new Tensor[(int) tensor.size(along)];
        for (int i = 0; i < views.length; i++) {
            views[i] = tensor.select(along, i);
        }
        return List.of(views);
    }

    /** Returns {@code sections} views of nearly, or if {@code equal} exactly, the same length. */
    public static List<Tensor> sections(String op, Tensor tensor, int sections, int axis, boolean equal) {
        int along = Shapes.axis(op, axis, tensor.ndim());
        long length = tensor.size(along);
        if (sections <= 0 || sections > MAX_VIEWS) {
            throw new IllegalArgumentException(
                    op + ": cannot make " + sections + " sections; ask for 1 to " + MAX_VIEWS);
        }
        if (equal && length % sections != 0) {
            throw new IllegalArgumentException(op + ": axis " + along + " of " + tensor.shape()
                    + " does not divide into " + sections + " equal sections; arraySplit allows unequal ones");
        }
        long[] cuts = new long[sections - 1];
        for (int i = 0; i < cuts.length; i++) {
            cuts[i] = length / sections * (i + 1) + Math.min(i + 1, length % sections);
        }
        return at(tensor, cuts, along);
    }

    /** Returns the views between consecutive {@code cuts}. */
    public static List<Tensor> at(Tensor tensor, long[] cuts, int axis) {
        int along = Shapes.axis("split", axis, tensor.ndim());
        long length = tensor.size(along);
        Tensor[] views = new Tensor[cuts.length + 1];
        long start = 0;
        for (int i = 0; i < views.length; i++) {
            long cut = i < cuts.length ? cuts[i] : length;
            long end = Math.clamp(cut < 0 ? cut + length : cut, 0, length);
            views[i] = AxisViews.narrow(tensor, along, start, Math.max(0, end - start));
            start = end;
        }
        return List.of(views);
    }
}
