package org.gatun.io.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.io.text.Excerpt;
import org.gatun.io.text.Numbers;
import org.gatun.tensor.DType;
import org.gatun.tensor.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code .npy} file says of its array.
 *
 * @param kind NumPy's letter for the element type, such as {@code f}
 * @param width the number after that letter: bytes, or for {@code U} code points
 */
public record NpyHeader(DType dtype, char kind, int width, ByteOrder order, boolean fortranOrder, Shape shape) {
    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);
    private static final int ALIGNMENT = 64;

    public static boolean matches(byte[] start) {
        return start.length >= MAGIC.length && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /** Returns the header that Gatun writes for numbers. */
    public static NpyHeader of(DType dtype, Shape shape) {
        return new NpyHeader(dtype, kindOf(dtype), dtype.byteSize(), ByteOrder.LITTLE_ENDIAN, false, shape);
    }

    private static char kindOf(DType dtype) {
        return switch (dtype) {
            case BOOL -> 'b';
            case INT8, INT16, INT32, INT64 -> 'i';
            case UINT8, UINT16, UINT32, UINT64 -> 'u';
            case FLOAT16, FLOAT32, FLOAT64 -> 'f';
            case COMPLEX64, COMPLEX128 -> 'c';
            case BFLOAT16, STRING -> '-';
        };
    }

    /** Reads a header, leaving {@code input} at the first element. */
    @SuppressWarnings("BadInstanceof") // The pattern refuses null.
    public static NpyHeader read(Input input) throws IOException {
        if (!matches(input.peek(MAGIC.length))) {
            throw input.error("not a .npy file: it does not start with \\x93NUMPY;"
                    + " TensorFiles.read opens the other supported formats");
        }
        byte[] start = input.readExactly(MAGIC.length + 2, "the .npy version");
        int major = start[MAGIC.length] & 0xff;
        int minor = start[MAGIC.length + 1] & 0xff;
        if (major < 1 || major > 3 || minor != 0) {
            throw input.error(".npy version " + major + "." + minor + " is not supported; versions 1.0 to 3.0 are");
        }
        byte[] length = Arrays.copyOf(input.readExactly(major == 1 ? 2 : 4, "the header's length"), Long.BYTES);
        byte[] text = input.readHeader(
                ByteBuffer.wrap(length).order(ByteOrder.LITTLE_ENDIAN).getLong());
        Object literal = PythonLiteral.parse(input, new String(text, major == 3 ? UTF_8 : ISO_8859_1));
        if (literal instanceof Map<?, ?> fields
                && fields.keySet().equals(Set.of("descr", "fortran_order", "shape"))
                && fields.get("descr") instanceof Object descr
                && fields.get("fortran_order") instanceof Boolean fortranOrder
                && Numbers.longs(fields.get("shape")) instanceof long[] shape) {
            return describe(input, descr, fortranOrder, shape);
        }
        throw input.error(
                "the .npy header is damaged: expected descr, fortran_order and shape, found " + Excerpt.of(literal));
    }

    private static NpyHeader describe(Input input, Object descr, boolean fortranOrder, long[] shape)
            throws TensorFormatException {
        if (descr instanceof List) {
            throw input.error("structured arrays are not supported, and this one has the fields " + Excerpt.of(descr)
                    + "; save each field as an array of its own, with numpy.savez");
        }
        // An optional byte order, a letter, a width and perhaps a unit in brackets, as in <f8 and <M8[ns].
        String text = descr.toString();
        int letter = !text.isEmpty() && "<>|=".indexOf(text.charAt(0)) >= 0 ? 1 : 0;
        int end = letter + 1;
        while (end < Math.min(text.length(), letter + 9) && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        if (end > text.length() || (end < text.length() && !text.substring(end).matches("\\[\\w*]"))) {
            throw unsupported(input, '-', descr);
        }
        boolean shortBool = text.charAt(letter) == '?';
        char kind = shortBool ? 'b' : text.charAt(letter);
        int width = shortBool ? 1 : Integer.parseInt("0" + text.substring(letter + 1, end));
        DType dtype = kind == 'U' || kind == 'S' ? DType.STRING : numeric(kind, width);
        if (dtype == null) {
            throw unsupported(input, kind, descr);
        }
        ByteOrder order = switch (text.charAt(0)) {
            case '<' -> ByteOrder.LITTLE_ENDIAN;
            case '>' -> ByteOrder.BIG_ENDIAN;
            default -> ByteOrder.nativeOrder();
        };
        TensorBytes.size(input, shape, kind == 'U' ? 4L * width : width);
        return new NpyHeader(dtype, kind, width, order, fortranOrder, Shape.of(shape));
    }

    private static @Nullable DType numeric(char kind, int width) {
        for (DType dtype : DType.values()) {
            if (kind != '-' && kindOf(dtype) == kind && dtype.byteSize() == width) {
                return dtype;
            }
        }
        return null;
    }

    private static TensorFormatException unsupported(Input input, char kind, Object descr) {
        String problem = switch (kind) {
            case 'O' -> "pickled object arrays are not read, because loading one can run any code";
            case 'M', 'm' -> "dates and durations are not supported";
            case 'V' -> "raw structured records are not supported";
            default -> "this element type is not supported";
        };
        return input.error("dtype " + Excerpt.of(descr) + ": " + problem
                + "; convert the array to numbers or text with astype in NumPy and save it again");
    }

    /** Returns the shape of the data as it lies in the file, read in C order. */
    public long[] storedShape() {
        long[] stored = new long[shape.ndim()];
        for (int axis = 0; axis < stored.length; axis++) {
            stored[axis] = shape.size(fortranOrder ? stored.length - 1 - axis : axis);
        }
        return stored;
    }

    /** Returns the bytes of a version 1.0 header, which is long enough for any shape, padded as NumPy pads it. */
    public byte[] encode() {
        if (shape.ndim() > TensorBytes.MAX_AXES) {
            throw new IllegalArgumentException("Npy.write: NumPy holds at most " + TensorBytes.MAX_AXES + " axes, not "
                    + shape.ndim() + "; reshape the tensor");
        }
        String list = Arrays.toString(shape.toArray());
        String axes = list.substring(1, list.length() - 1);
        String text = "{'descr': '" + (width == 1 && kind != 'U' ? '|' : '<') + kind + width
                + "', 'fortran_order': False, 'shape': (" + axes + (shape.ndim() == 1 ? "," : "") + "), }";
        int prefix = MAGIC.length + 4;
        int length = Math.ceilDiv(prefix + text.length() + 1, ALIGNMENT) * ALIGNMENT - prefix;
        return ByteBuffer.allocate(prefix + length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) length)
                .put((text + " ".repeat(length - text.length() - 1) + "\n").getBytes(ISO_8859_1))
                .array();
    }
}
