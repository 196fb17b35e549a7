package org.gatun.tensor.kernel;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.gatun.tensor.DType;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.memory.Claim;
import org.gatun.tensor.printing.Printer;

/** The tensor that holds data: a dtype, a layout and a storage that the layout is known to fit. */
public final class StridedTensor implements Tensor {
    /** Enough for every layout that slicing makes; past it a copy is cheaper than certainty. */
    private static final long QUICK_EFFORT = 1_000;

    private static final long FULL_EFFORT = 100_000_000;

    private final DType dtype;
    private final Layout layout;
    private final Storage storage;
    private final boolean readOnly;

    private StridedTensor(DType dtype, Layout layout, Storage storage, boolean readOnly) {
        this.dtype = dtype;
        this.layout = layout;
        this.storage = storage;
        this.readOnly = readOnly;
    }

    /** Returns the tensor's implementation, refusing the stand-ins that a formula is traced with. */
    public static StridedTensor of(Tensor tensor) {
        if (Objects.requireNonNull(tensor, "tensor") instanceof StridedTensor strided) {
            return strided;
        }
        throw TracedTensor.refusal();
    }

    /** Returns what answers for a tensor's dtype and shape: itself, or the example of a traced one. */
    public static StridedTensor describing(Tensor tensor) {
        return of(tensor instanceof TracedTensor traced ? traced.example() : tensor);
    }

    /** Converts like {@code astype}, but returns the tensor itself if it has this dtype already. */
    public static Tensor cast(Tensor tensor, DType dtype) {
        return tensor.dtype() == dtype ? tensor : tensor.astype(dtype);
    }

    /** Returns an uninitialised C-order tensor in the current scope. Fill all of it before a user sees it. */
    public static StridedTensor allocate(DType dtype, long... shape) {
        return allocate("allocate", dtype, Layout.contiguous("allocate", shape), false);
    }

    /** Allocates for a C-order layout at offset 0. */
    public static StridedTensor allocate(String op, DType dtype, Layout layout, boolean zeroed) {
        if (dtype == DType.STRING) {
            return new StridedTensor(dtype, layout, TextStorage.allocate(layout.size()), false);
        }
        long bytes = layout.size() * dtype.byteSize();
        if (bytes < 0 || Math.multiplyHigh(layout.size(), dtype.byteSize()) != 0) {
            throw new IllegalArgumentException(op + ": the bytes of " + dtype + " " + Shapes.text(layout.shape())
                    + " overflow long; use a smaller shape");
        }
        return new StridedTensor(dtype, layout, new OwnedStorage(Claim.allocate(bytes, zeroed)), false);
    }

    /** Returns a tensor over a storage, refusing a layout that reaches outside it. */
    public static StridedTensor over(String op, Storage storage, boolean readOnly, DType dtype, Layout layout) {
        if ((dtype == DType.STRING) != (storage instanceof TextStorage)) {
            throw new IllegalArgumentException(op + ": STRING elements are Java strings, not bytes; use Tensor.of");
        }
        storage.check();
        layout.requireWithin(op, storage.byteSize() / elementSize(dtype));
        return new StridedTensor(dtype, layout, storage, readOnly);
    }

    /**
     * Gives foreign or mapped memory the lifetime of a new tensor. A layout that does not fit is refused before
     * anything is taken over; from then on {@code release} runs exactly once, on any thread.
     */
    public static StridedTensor adopt(
            MemorySegment memory,
            boolean readOnly,
            Runnable release,
            DType dtype,
            long[] shape,
            long[] strides,
            long offset) {
        if (!memory.isNative()) {
            throw new IllegalArgumentException("wrap: " + memory + " is on the Java heap; it needs no deallocator");
        }
        Layout layout = Layout.of("wrap", shape, strides, offset);
        over("wrap", new SegmentStorage(memory), readOnly, dtype, layout);
        return new StridedTensor(
                dtype, layout, new OwnedStorage(Claim.adopt(memory, release)), readOnly || memory.isReadOnly());
    }

    private static int elementSize(DType dtype) {
        return Math.max(1, dtype.byteSize());
    }

    /** Returns the distance between neighbours in the storage's offsets. */
    public int elementSize() {
        return elementSize(dtype);
    }

    @Override
    public DType dtype() {
        return dtype;
    }

    @Override
    public boolean isReadOnly() {
        return readOnly;
    }

    public Layout layout() {
        return layout;
    }

    public Storage storage() {
        return storage;
    }

    /** Returns the address of the first element, valid while an addressable storage is pinned. */
    public long address() {
        return storage.address() + layout.offset() * elementSize();
    }

    /** Returns this view over another storage of the same memory. */
    public StridedTensor withStorage(Storage sameMemory) {
        return new StridedTensor(dtype, layout, sameMemory, readOnly);
    }

    public StridedTensor withLayout(Layout newLayout) {
        return over("view", storage, readOnly, dtype, newLayout);
    }

    /** Returns a view of the same storage; strides and offset count elements of {@code newType}. */
    public StridedTensor view(DType newType, long[] shape, long[] strides, long offset) {
        return over("view", storage, readOnly, newType, Layout.of("view", shape, strides, offset));
    }

    /** Refuses a destination that is read-only or names an element twice, and announces the write. */
    public void requireWritable(String op) {
        requireElementsWritable(op);
        if (Overlap.within(layout)) {
            throw new IllegalArgumentException(
                    op + ": the destination, of " + layout + ", overlaps itself; write into a copy()");
        }
    }

    /** Refuses a read-only tensor, and announces the write. */
    void requireElementsWritable(String op) {
        storage.check();
        if (readOnly) {
            throw new IllegalArgumentException(op + ": the destination " + Shapes.text(layout.shape())
                    + " is read-only, as broadcast views and read-only memory are; write into a copy()");
        }
        storage.touch();
    }

    /** Returns whether the two may have an element in common. False is certain. */
    public boolean mayOverlap(Tensor other) {
        return overlaps(of(other), QUICK_EFFORT);
    }

    @Override
    public boolean sharesMemoryWith(Tensor other) {
        return overlaps(of(other), FULL_EFFORT);
    }

    private boolean overlaps(StridedTensor other, long effort) {
        return storage.sharesAddressSpace(other.storage) && Overlap.between(placed(), other.placed(), effort);
    }

    private Overlap.Placed placed() {
        return new Overlap.Placed(layout, storage.address(), elementSize());
    }

    @Override
    public String toString() {
        return Printer.print(this);
    }
}
