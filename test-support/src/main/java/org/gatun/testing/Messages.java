package org.gatun.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.gatun.tensor.Complex;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/** Encodes what passes to and from Python: little-endian 64-bit integers, and byte strings led by their length. */
final class Messages {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private Messages() {}

    static byte[] request(String answer, String code, @Nullable Object[] operands) {
        Messages message = new Messages().text(answer).text(code).number(operands.length);
        for (Object operand : operands) {
            switch (operand) {
                case null -> message.text("literal").text("None");
                case Tensor tensor -> message.tensor(tensor);
                case String text -> message.text("text").text(text);
                case Path path -> message.text("text").text(path.toString());
                default -> message.text("literal").text(literal(operand));
            }
        }
        return message.out.toByteArray();
    }

    static String readText(ByteBuffer in) {
        return new String(readBytes(in), UTF_8);
    }

    static Tensor readTensor(ByteBuffer in) {
        DType dtype = DType.valueOf(readText(in).toUpperCase(Locale.ROOT));
        long[] shape = new long[(int) in.getLong()];
        Arrays.setAll(shape, _ -> in.getLong());
        if (dtype != DType.STRING) {
            return Elements.fromBytes(dtype, readBytes(in), shape);
        }
        Tensor strings = Tensor.zeros(dtype, shape);
        Elements.forEachIndex(shape, index -> strings.setString(readText(in), index));
        return strings;
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[Math.toIntExact(in.getLong())];
        in.get(bytes);
        return bytes;
    }

    private static String literal(Object value) {
        return switch (value) {
            case Boolean flag -> flag ? "True" : "False";
            case Float single -> Double.toString(single);
            case Number number -> number.toString();
            case Complex z -> "complex(" + z.real() + ", " + z.imag() + ")";
            case int[] ints -> literal(Arrays.stream(ints).asLongStream().toArray());
            case long[] longs -> Arrays.stream(longs).mapToObj(n -> n + ",").collect(Collectors.joining("", "(", ")"));
            default ->
                throw new IllegalArgumentException(
                        "cannot pass a " + value.getClass().getName() + " to Python");
        };
    }

    private void tensor(Tensor tensor) {
        text(tensor.dtype().name().toLowerCase(Locale.ROOT)).number(tensor.ndim());
        Arrays.stream(tensor.shape().toArray()).forEach(this::number);
        if (tensor.dtype() == DType.STRING) {
            Elements.strings(tensor).forEach(this::text);
        } else {
            bytes(Elements.bytes(tensor));
        }
    }

    private Messages text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    private Messages bytes(byte[] bytes) {
        number(bytes.length).out.writeBytes(bytes);
        return this;
    }

    private Messages number(long value) {
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            out.write((int) (value >>> shift));
        }
        return this;
    }
}
