package org.gatun.bench.sweep;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.gatun.tensor.Tensor;

/**
 * A line of the table of functions.
 *
 * @param name the function's name, followed by a remark in brackets if it has several lines
 * @param families the dtypes that it takes
 * @param twin a Python lambda without the keyword, whose parameters name makers in {@code sweep/operands.py}
 * @param body the same call in Gatun
 */
record Routine(String name, Set<DTypeFamily> families, String twin, Body body) {
    /** A call that returns a tensor, a Java array of numbers or a boolean. */
    sealed interface Body {}

    /** A call with one operand. */
    non-sealed interface Unary extends Body {
        Object call(Tensor a);
    }

    /** A call with two operands. */
    non-sealed interface Binary extends Body {
        Object call(Tensor a, Tensor b);
    }

    /** A call with three operands. */
    non-sealed interface Ternary extends Body {
        Object call(Tensor a, Tensor b, Tensor c);
    }

    static Routine of(String name, Set<DTypeFamily> families, String twin, Unary body) {
        return new Routine(name, families, twin, body);
    }

    static Routine of(String name, Set<DTypeFamily> families, String twin, Binary body) {
        return new Routine(name, families, twin, body);
    }

    static Routine of(String name, Set<DTypeFamily> families, String twin, Ternary body) {
        return new Routine(name, families, twin, body);
    }

    String function() {
        return name.split("\\(", 2)[0];
    }

    /** The layouts that the first operand can have. */
    List<String> layouts() {
        return switch (twin.split("[,:]", 2)[0]) {
            case "like", "side", "tile" -> List.of("C");
            case "v", "labels", "weights", "ascending", "classes" -> List.of("C", "stepped");
            case "tall" -> List.of("C", "Fortran", "stepped");
            case "m", "spd", "small_m", "small_spd", "out" -> List.of("C", "Fortran", "stepped", "rows3", "rows16");
            default -> List.of("C", "Fortran", "stepped", "broadcast", "rows3", "rows16");
        };
    }

    Supplier<Object> bind(List<Tensor> operands) {
        Tensor a = operands.getFirst();
        Tensor b = operands.get(operands.size() / 2);
        Tensor c = operands.getLast();
        return switch (body) {
            case Unary unary -> () -> unary.call(a);
            case Binary binary -> () -> binary.call(a, b);
            case Ternary ternary -> () -> ternary.call(a, b, c);
        };
    }
}
