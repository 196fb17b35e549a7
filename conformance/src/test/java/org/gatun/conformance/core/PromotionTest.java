package org.gatun.conformance.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ALL;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.gatun.tensor.DType;
import org.gatun.testing.NumPy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PromotionTest {
    private static final Set<DType> IN_NUMPY = EnumSet.complementOf(EnumSet.of(DType.BFLOAT16, DType.STRING));

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"BFLOAT16", "STRING"})
    void everyTripleOfDtypesPromotesAsInNumPy(DType first) {
        for (DType second : IN_NUMPY) {
            assertThat(DType.canCast(first, second))
                    .as("%s to %s", first, second)
                    .isEqualTo(NumPy.eval("np.can_cast(a, b)", name(first), name(second))
                            .getBoolean());
            for (DType third : IN_NUMPY) {
                assertThat(name(DType.resultType(first, second, third)))
                        .as("%s, %s, %s", first, second, third)
                        .isEqualTo(NumPy.text("np.result_type(a, b, c)", name(first), name(second), name(third)));
            }
        }
    }

    @Test
    void bfloat16PromotesAsFloat16DoesAndMeetsItInFloat32() {
        for (DType other : IN_NUMPY) {
            String withFloat16 = NumPy.text("np.result_type('float16', a)", name(other));
            assertThat(name(DType.resultType(DType.BFLOAT16, other)))
                    .isEqualTo(other == DType.FLOAT16 ? "float32" : withFloat16.replace("float16", "bfloat16"));
        }
    }

    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"BFLOAT16", "STRING"})
    void kindsAreNumPys(DType dtype) {
        String kinds = "bool,signed integer,unsigned integer,integral,real floating,complex floating,numeric";
        for (String kind : kinds.split(",")) {
            assertThat(DType.isdtype(dtype, kind))
                    .as(kind)
                    .isEqualTo(NumPy.eval("np.isdtype(np.dtype(a), b)", name(dtype), kind)
                            .getBoolean());
        }
    }

    @ParameterizedTest
    @EnumSource(mode = MATCH_ALL, names = "(FLOAT|COMPLEX).*")
    void floatLimitsAreNumPys(DType dtype) {
        DType.FloatInfo info = DType.finfo(dtype);

        assertThat(new double[] {info.bits(), info.eps(), info.min(), info.max(), info.smallestNormal()})
                .isEqualTo(NumPy.eval("f = np.finfo(a); [f.bits, f.eps, f.min, f.max, f.smallest_normal]", name(dtype))
                        .toDoubleArray());
    }

    @ParameterizedTest
    @EnumSource(mode = MATCH_ALL, names = "U?INT.*")
    void integerLimitsAreNumPys(DType dtype) {
        DType.IntegerInfo info = DType.iinfo(dtype);

        assertThat(info.bits() + " " + info.min() + " " + Long.toUnsignedString(info.max()))
                .isEqualTo(NumPy.text("i = np.iinfo(a); f'{i.bits} {i.min} {i.max}'", name(dtype)));
    }

    private static String name(DType dtype) {
        return dtype.name().toLowerCase(Locale.ROOT);
    }
}
