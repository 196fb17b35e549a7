package org.gatun.tensor.kernel;

import java.util.Arrays;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.memory.Region;
import org.gatun.tensor.memory.RegionStack;
import org.jspecify.annotations.Nullable;

/**
 * Keeps tensors' memory valid, for any thread, until it is closed. Pinning checks lifetime and thread. No user code may
 * run while an address is held: it could close an arena that Gatun cannot keep open.
 */
public final class Pins implements AutoCloseable {
    private Storage[] pinned = new Storage[4];
    private int count;
    private @Nullable Region workspace;

    /** Creates an empty set of pins, for use by one thread. */
    public Pins() {}

    /** Returns whether {@link #address} works: not for Java arrays, text, or segments that another thread may close. */
    public static boolean isAddressable(Tensor tensor) {
        return StridedTensor.of(tensor).storage().isAddressable();
    }

    /** Pins a tensor of any kind. */
    public StridedTensor pin(Tensor tensor) {
        StridedTensor strided = StridedTensor.of(tensor);
        if (count == pinned.length) {
            pinned = Arrays.copyOf(pinned, 2 * count);
        }
        strided.storage().pin();
        pinned[count++] = strided.storage();
        return strided;
    }

    /** Pins the operands and the result of a loop. */
    public void pin(Tensor[] inputs, Tensor out) {
        for (Tensor input : inputs) {
            pin(input);
        }
        pin(out);
    }

    /** Returns the address of an addressable tensor's first element. */
    public long address(Tensor tensor) {
        if (!isAddressable(tensor)) {
            throw new IllegalArgumentException("this " + tensor.dtype() + " tensor has no fixed native address");
        }
        return pin(tensor).address();
    }

    /** Returns the address of the elements in C order, for reading: the tensor's own, or a temporary copy's. */
    public long contiguous(Tensor tensor) {
        return address(tensor.isContiguous() && isAddressable(tensor) ? tensor : temporaryCopy(tensor));
    }

    /** Returns the tensor, or a temporary copy if it is not addressable. */
    public Tensor addressable(Tensor tensor) {
        return isAddressable(tensor) ? pin(tensor) : temporaryCopy(tensor);
    }

    /** Returns a C-order copy that lives until this is closed. */
    public Tensor temporaryCopy(Tensor tensor) {
        return temporary(tensor.dtype(), tensor.shape().toArray()).copyFrom(tensor);
    }

    /** Returns an uninitialised tensor that counts against the scope's limit and lives until this is closed. */
    public Tensor temporary(DType dtype, long... shape) {
        if (workspace == null) {
            workspace = Region.detached();
        }
        RegionStack stack = RegionStack.ofThisThread();
        stack.push(workspace, true);
        try {
            return StridedTensor.allocate(dtype, shape);
        } finally {
            stack.leave();
        }
    }

    /** Returns the address of {@link #temporary} bytes, aligned to a cache line. */
    public long scratch(long bytes) {
        return address(temporary(DType.UINT8, bytes));
    }

    @Override
    public void close() {
        while (count > 0) {
            pinned[--count].unpin();
        }
        if (workspace != null) {
            workspace.close();
        }
    }
}
