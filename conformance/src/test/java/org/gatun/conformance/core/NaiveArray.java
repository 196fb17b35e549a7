package org.gatun.conformance.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gatun.testing.Elements;

/** An array with no strides: a list of cells in C order. Views share cells, and computed arrays get new ones. */
record NaiveArray(List<Long> shape, List<Cell> cells) {
    /** One mutable element. */
    static final class Cell {
        long value;

        Cell(long value) {
            this.value = value;
        }
    }

    static NaiveArray counting(long[] shape) {
        long[] next = {0};
        return build(shape, _ -> new Cell(next[0]++));
    }

    long[] lengths() {
        return shape.stream().mapToLong(Long::longValue).toArray();
    }

    long[] values() {
        return cells.stream().mapToLong(cell -> cell.value).toArray();
    }

    NaiveArray pick(int axis, long[] positions) {
        return build(
                with(lengths(), axis, positions.length), index -> at(with(index, axis, positions[(int) index[axis]])));
    }

    NaiveArray select(int axis, long position) {
        return pick(axis, new long[] {position}).reshape(without(lengths(), axis));
    }

    NaiveArray swap(int first, int second) {
        return build(swapped(lengths(), first, second), index -> at(swapped(index, first, second)));
    }

    NaiveArray reshape(long... lengths) {
        return new NaiveArray(Arrays.stream(lengths).boxed().toList(), cells);
    }

    NaiveArray repeatAlongNewFirstAxis(long count) {
        long[] lengths = LongStream.concat(LongStream.of(count), Arrays.stream(lengths()))
                .toArray();
        return build(lengths, index -> at(without(index, 0)));
    }

    NaiveArray combine(NaiveArray other, LongBinaryOperator operator) {
        return build(lengths(), index -> new Cell(operator.applyAsLong(at(index).value, other.at(index).value)));
    }

    NaiveArray sum(int axis) {
        NaiveArray kept = build(
                with(lengths(), axis, 1),
                index -> new Cell(LongStream.range(0, shape.get(axis))
                        .map(position -> at(with(index, axis, position)).value)
                        .sum()));
        return kept.reshape(without(lengths(), axis));
    }

    void assign(NaiveArray source) {
        long[] values = source.values();
        for (int i = 0; i < values.length; i++) {
            cells.get(i).value = values[i];
        }
    }

    private Cell at(long[] index) {
        long position = 0;
        for (int axis = 0; axis < index.length; axis++) {
            position = position * shape.get(axis) + index[axis];
        }
        return cells.get((int) position);
    }

    private static NaiveArray build(long[] lengths, Function<long[], Cell> cellAt) {
        List<Cell> cells = new ArrayList<>();
        Elements.forEachIndex(lengths, index -> cells.add(cellAt.apply(index)));
        return new NaiveArray(Arrays.stream(lengths).boxed().toList(), cells);
    }

    private static long[] with(long[] values, int position, long value) {
        long[] copy = values.clone();
        copy[position] = value;
        return copy;
    }

    private static long[] without(long[] values, int position) {
        return IntStream.range(0, values.length)
                .filter(i -> i != position)
                .mapToLong(i -> values[i])
                .toArray();
    }

    private static long[] swapped(long[] values, int first, int second) {
        return with(with(values, first, values[second]), second, values[first]);
    }
}
