package org.gatun.bench.sweep;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.gatun.tensor.DType;

/** Dtypes that tend to be fast or slow together. NumPy has no {@code BFLOAT16}. */
enum DTypeFamily {
    BOOL(DType.BOOL),
    NARROW(DType.INT8, DType.UINT8, DType.INT16),
    WIDE(DType.INT32, DType.INT64),
    HALF(DType.FLOAT16),
    SINGLE(DType.FLOAT32),
    DOUBLE(DType.FLOAT64),
    COMPLEX(DType.COMPLEX64, DType.COMPLEX128);

    static final Set<DTypeFamily> ALL = EnumSet.allOf(DTypeFamily.class);
    static final Set<DTypeFamily> ORDERED = EnumSet.range(BOOL, DOUBLE);
    static final Set<DTypeFamily> BITS = EnumSet.range(BOOL, WIDE);
    static final Set<DTypeFamily> NUMBERS = EnumSet.range(NARROW, COMPLEX);
    static final Set<DTypeFamily> REALS = EnumSet.range(NARROW, DOUBLE);
    static final Set<DTypeFamily> INTEGERS = EnumSet.of(NARROW, WIDE);
    static final Set<DTypeFamily> INEXACT = EnumSet.range(HALF, COMPLEX);
    static final Set<DTypeFamily> FLOATS = EnumSet.range(HALF, DOUBLE);
    static final Set<DTypeFamily> BLAS = EnumSet.range(SINGLE, COMPLEX);
    static final Set<DTypeFamily> REAL_BLAS = EnumSet.of(SINGLE, DOUBLE);

    @SuppressWarnings("ImmutableEnumChecker")
    final List<DType> dtypes;

    DTypeFamily(DType... dtypes) {
        this.dtypes = List.of(dtypes);
    }
}
