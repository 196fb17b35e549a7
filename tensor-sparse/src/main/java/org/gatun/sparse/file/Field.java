package org.gatun.sparse.file;

import org.gatun.tensor.DType;

/** The kinds of value in a Matrix Market file. */
enum Field {
    REAL(DType.FLOAT64),
    COMPLEX(DType.COMPLEX128),
    INTEGER(DType.INT64),
    /** SciPy's extension, for values past the signed range. */
    UNSIGNED_INTEGER(DType.UINT64),
    PATTERN(DType.FLOAT64);

    final DType dtype;

    Field(DType dtype) {
        this.dtype = dtype;
    }

    /** Returns the field that holds every value of a dtype exactly. */
    static Field of(DType dtype) {
        if (dtype == DType.UINT64) {
            return UNSIGNED_INTEGER;
        }
        return dtype.isComplex() ? COMPLEX : dtype.isFloating() ? REAL : INTEGER;
    }
}
