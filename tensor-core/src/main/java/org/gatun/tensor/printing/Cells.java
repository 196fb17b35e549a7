package org.gatun.tensor.printing;

import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** The text of single elements. */
final class Cells {
    private Cells() {}

    /** Returns the elements at {@code indices}; numbers get a common width and notation. */
    static List<String> of(Tensor tensor, List<long[]> indices) {
        DType dtype = tensor.dtype();
        List<String> cells = new ArrayList<>();
        if (dtype.isComplex()) {
            return complex(
                    dtype.realType(), indices.stream().map(tensor::getComplex).toList());
        }
        if (dtype.isFloating()) {
            List<Double> values = new ArrayList<>();
            for (long[] index : indices) values.add(tensor.getDouble(index));
            FloatColumn column = new FloatColumn(dtype, values, false);
            for (double value : values) cells.add(column.format(value));
        } else if (dtype.isInteger()) {
            int width = 0;
            for (long[] index : indices) {
                cells.add(integer(tensor, index));
                width = Math.max(width, cells.getLast().length());
            }
            for (int i = 0; i < cells.size(); i++) {
                cells.set(i, " ".repeat(width - cells.get(i).length()) + cells.get(i));
            }
        } else {
            for (long[] index : indices) {
                cells.add(
                        dtype == DType.STRING
                                ? quoted(tensor.getString(index))
                                : tensor.getBoolean(index) ? " True" : "False");
            }
        }
        return cells;
    }

    /** Returns the element of a 0-d tensor, with all its digits. */
    static String scalar(Tensor tensor) {
        DType dtype = tensor.dtype();
        if (dtype == DType.STRING) {
            return tensor.getString();
        }
        if (dtype == DType.BOOL) {
            return tensor.getBoolean() ? "True" : "False";
        }
        if (dtype.isInteger()) {
            return integer(tensor);
        }
        if (dtype.isFloating()) {
            return Decimals.alone(dtype, tensor.getDouble(), ".0");
        }
        Complex value = tensor.getComplex();
        String real = Decimals.alone(dtype.realType(), value.real(), "");
        String imag = Decimals.alone(dtype.realType(), value.imag(), "") + "j";
        return real.equals("0") ? imag : "(" + real + (imag.startsWith("-") ? "" : "+") + imag + ")";
    }

    private static String integer(Tensor tensor, long... index) {
        long value = tensor.getLong(index);
        return tensor.dtype().isUnsigned() ? Long.toUnsignedString(value) : Long.toString(value);
    }

    private static List<String> complex(DType part, List<Complex> values) {
        FloatColumn reals =
                new FloatColumn(part, values.stream().map(Complex::real).toList(), false);
        FloatColumn imags =
                new FloatColumn(part, values.stream().map(Complex::imag).toList(), true);
        return values.stream()
                .map(value ->
                        reals.format(value.real()) + imags.format(value.imag()).replaceFirst("( *)$", "j$1"))
                .toList();
    }

    private static String quoted(String value) {
        char quote = value.indexOf('\'') >= 0 && value.indexOf('"') < 0 ? '"' : '\'';
        StringBuilder text = new StringBuilder().append(quote);
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            int escape = "\n\r\t\\".indexOf(c);
            if (escape >= 0 || c == quote) {
                text.append('\\').append(escape >= 0 ? "nrt\\".charAt(escape) : c);
            } else if (Character.isISOControl(c)) {
                text.append("\\x%02x".formatted((int) c));
            } else {
                text.append(c);
            }
        }
        return text.append(quote).toString();
    }
}
