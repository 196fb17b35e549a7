package org.gatun.conformance.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** A function under test, the dtypes to try it in, and how to make one trial of it. */
record Subject(String name, List<DType> dtypes, Consumer<Trial> body) {
    static final List<DType> ALL = List.of(DType.values());
    static final List<DType> NUMBERS = dtypes(dtype -> dtype != DType.STRING);
    static final List<DType> REALS = dtypes(dtype -> dtype != DType.STRING && !dtype.isComplex());
    static final List<DType> INTEGERS = dtypes(DType::isInteger);
    static final List<DType> FLOATS = dtypes(DType::isFloating);

    /** Returns the subject of a function that takes one tensor, {@code a} in the Python code, and is exact. */
    static Subject simple(String name, List<DType> dtypes, String code, Function<Tensor, ?> call) {
        return new Subject(name, dtypes, t -> {
            Tensor a = t.operand();
            t.expect(code, a).from(() -> call.apply(a));
        });
    }

    /** Returns the NumPy dtype that stands for a dtype. */
    static String numpyName(DType dtype) {
        return dtype == DType.BFLOAT16 ? "float32" : dtype.name().toLowerCase(Locale.ROOT);
    }

    static List<DType> dtypes(Predicate<DType> condition) {
        return Arrays.stream(DType.values()).filter(condition).toList();
    }
}
