package org.gatun.io.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gatun.io.TensorFormatException;
import org.gatun.io.bytes.Input;
import org.gatun.io.bytes.TensorBytes;
import org.gatun.io.text.Excerpt;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;

/** NumPy's fixed-width text: {@code U} is UTF-32 and {@code S} is bytes, both padded with zeros. */
final class NpyText {
    private static final int BATCH_BYTES = 1 << 16;
    private static final int MAX_EMPTY_ITEMS = 1 << 20;
    private static final int MAX_ITEMS = Integer.MAX_VALUE - 8;

    private NpyText() {}

    static Tensor read(Input input, NpyHeader header) throws IOException {
        int itemBytes = header.kind() == 'U' ? header.width() * Integer.BYTES : header.width();
        long count = header.shape().size();
        String what = TensorBytes.describe(DType.STRING, header.storedShape());
        input.require(count * itemBytes, what);
        // Items of no width take no room in the file, so its size would not bound their number.
        if (count > (itemBytes == 0 ? MAX_EMPTY_ITEMS : MAX_ITEMS)) {
            throw input.error(what + " is more text than one tensor holds; save it in parts");
        }
        List<String> items = new ArrayList<>();
        while (items.size() < count) {
            int batch = (int) Math.min(count - items.size(), Math.max(1, BATCH_BYTES / Math.max(1, itemBytes)));
            ByteBuffer bytes = ByteBuffer.wrap(input.readExactly(batch * itemBytes, what));
            for (int i = 0; i < batch; i++) {
                ByteBuffer item = bytes.slice(i * itemBytes, itemBytes).order(header.order());
                items.add(header.kind() == 'U' ? codePoints(input, item) : bytes(item));
            }
        }
        return Tensor.of(items.toArray(String[]::new)).reshape(header.storedShape());
    }

    private static String codePoints(Input input, ByteBuffer item) throws TensorFormatException {
        int[] points = new int[item.remaining() / Integer.BYTES];
        item.asIntBuffer().get(points);
        int length = points.length;
        while (length > 0 && points[length - 1] == 0) {
            length--;
        }
        try {
            return new String(points, 0, length);
        } catch (IllegalArgumentException e) {
            throw input.error("its text holds a value that is no Unicode character; the file is damaged", e);
        }
    }

    private static String bytes(ByteBuffer item) {
        while (item.limit() > 0 && item.get(item.limit() - 1) == 0) {
            item.limit(item.limit() - 1);
        }
        try {
            return UTF_8.newDecoder().decode(item).toString();
        } catch (CharacterCodingException e) {
            return ISO_8859_1.decode(item.rewind()).toString();
        }
    }

    static void write(Tensor tensor, OutputStream out) throws IOException {
        Tensor items = tensor.reshape(tensor.size());
        int width = 1;
        for (long i = 0; i < items.size(); i++) {
            String item = items.getString(i);
            if (item.endsWith("\0")) {
                throw new IllegalArgumentException("Npy.write: NumPy would drop the NUL that ends element " + i + ", "
                        + Excerpt.of(item) + "; remove it, or store the text as UINT8");
            }
            width = Math.max(width, item.codePointCount(0, item.length()));
        }
        OutputStream buffered = new BufferedOutputStream(out);
        buffered.write(
                new NpyHeader(DType.STRING, 'U', width, ByteOrder.LITTLE_ENDIAN, false, tensor.shape()).encode());
        ByteBuffer item =
                ByteBuffer.allocate(Math.multiplyExact(width, Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        for (long i = 0; i < items.size(); i++) {
            Arrays.fill(item.array(), (byte) 0);
            item.asIntBuffer().put(items.getString(i).codePoints().toArray());
            buffered.write(item.array());
        }
        buffered.flush();
    }
}
