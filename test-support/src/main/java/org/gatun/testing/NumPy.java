package org.gatun.testing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.Tensor;
import org.gatun.testing.PythonProcess.Answer;
import org.jspecify.annotations.Nullable;

/**
 * A live NumPy and SciPy. Code is Python statements whose last expression is the answer; it sees {@code np},
 * {@code scipy}, {@code bf16} (rounding to bfloat16) and the operands as {@code a}, {@code b}, ... and {@code args}.
 * An operand is a tensor, a number, a boolean, a string, a path, an {@code int[]}, a {@code long[]} or null.
 */
public final class NumPy {
    private NumPy() {}

    /** Skips the test where NumPy is missing, or fails it with {@code CI=true}. */
    public static void require() {
        PythonProcess.shared();
    }

    /** Returns the answer as a tensor. */
    public static Tensor eval(String code, @Nullable Object... operands) {
        return tensors(Answer.TENSOR, code, operands).getFirst();
    }

    /** Returns an answer that is a tuple or a list, as tensors. */
    public static List<Tensor> evalAll(String code, @Nullable Object... operands) {
        return tensors(Answer.TENSORS, code, operands);
    }

    /** Returns {@code str} of the answer. */
    public static String text(String code, @Nullable Object... operands) {
        return Messages.readText(PythonProcess.shared().ask(Answer.TEXT, code, operands));
    }

    /** Runs code for its effect. */
    public static void run(String code, @Nullable Object... operands) {
        PythonProcess.shared().ask(Answer.NOTHING, code, operands);
    }

    private static List<Tensor> tensors(Answer answer, String code, @Nullable Object[] operands) {
        ByteBuffer reply = PythonProcess.shared().ask(answer, code, operands);
        List<Tensor> tensors = new ArrayList<>();
        for (long left = reply.getLong(); left > 0; left--) {
            tensors.add(Messages.readTensor(reply));
        }
        return tensors;
    }
}
