package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.gatun.tensor.Tensor;
import org.gatun.tensor.kernel.Lease;

/**
 * Exchanges CPU tensors of any strides with NumPy, PyTorch, JAX and others through DLPack, without a copy. A managed
 * tensor is consumed once: by its receiver, by {@code fromDlpack} or by {@code release}.
 *
 * {@snippet :
 * MemorySegment managed = DLPack.toDlpack(tensor);   // a DLManagedTensorVersioned*
 * Tensor sameMemory = DLPack.fromDlpackReadOnly(managed);
 * }
 */
public final class DLPack {
    private static final int MAJOR_VERSION = 1;
    private static final long FLAGS = 24;
    private static final long READ_ONLY = 1;

    /** Gatun's exports that are not yet deleted, by the address of their struct. */
    private static final Map<Long, Export> EXPORTS = new ConcurrentHashMap<>();
    /** The structs that are consumed here and not yet deleted. */
    private static final Set<Long> CONSUMED = ConcurrentHashMap.newKeySet();

    private static final Callback DELETER = new Callback(DLPack::delete, EXPORTS, ExitGate.NO_FIELD);

    /** The two structs, with the offsets of their fields. */
    private enum Abi {
        VERSIONED(32, 16, 80),
        LEGACY(0, 56, 64);

        final long tensor;
        final long deleter;
        final long size;

        Abi(long tensor, long deleter, long size) {
            this.tensor = tensor;
            this.deleter = deleter;
            this.size = size;
        }
    }

    private record Export(Abi abi, MemorySegment struct, Lease lease) {}

    private DLPack() {}

    /** Exports a {@code DLManagedTensorVersioned}. The memory stays valid, past its scope, until the deleter runs. */
    public static MemorySegment toDlpack(Tensor tensor) {
        return export(Abi.VERSIONED, tensor);
    }

    /** Exports a {@code DLManagedTensor}, for receivers older than DLPack 1.0. A read-only tensor is refused. */
    public static MemorySegment toLegacyDlpack(Tensor tensor) {
        if (tensor.isReadOnly()) {
            throw new IllegalArgumentException(
                    "toLegacyDlpack: the legacy struct cannot mark a tensor read-only; use toDlpack, or export a copy()");
        }
        return export(Abi.LEGACY, tensor);
    }

    /**
     * Takes over a {@code DLManagedTensorVersioned} as a read-only tensor that is owned like a new one. Its deleter runs
     * exactly once, on any thread: when the tensor ends, or at once if it is refused.
     *
     * @throws IllegalArgumentException if the version, the device or the element type is not supported
     * @throws IllegalStateException if the struct is already consumed
     */
    public static Tensor fromDlpackReadOnly(MemorySegment managed) {
        return adopt("fromDlpackReadOnly", Abi.VERSIONED, managed, true);
    }

    /**
     * Does what {@link #fromDlpackReadOnly} does, but the tensor is writable, unless the struct is marked read-only or,
     * on Linux, the memory cannot be written.
     */
    public static Tensor fromDlpack(MemorySegment managed) {
        return adopt("fromDlpack", Abi.VERSIONED, managed, false);
    }

    /** Takes over a {@code DLManagedTensor}, as {@link #fromDlpackReadOnly} does. */
    public static Tensor fromLegacyDlpackReadOnly(MemorySegment managed) {
        return adopt("fromLegacyDlpackReadOnly", Abi.LEGACY, managed, true);
    }

    /**
     * Takes over a {@code DLManagedTensor}, as {@link #fromDlpack} does. This struct cannot say that its producer
     * forbids writing, as JAX does.
     */
    public static Tensor fromLegacyDlpack(MemorySegment managed) {
        return adopt("fromLegacyDlpack", Abi.LEGACY, managed, false);
    }

    /** Runs the deleter of a {@code DLManagedTensorVersioned} that nobody will consume. */
    public static void release(MemorySegment managed) {
        consume("release", Abi.VERSIONED, managed).run();
    }

    /** Runs the deleter of a {@code DLManagedTensor} that nobody will consume. */
    public static void releaseLegacy(MemorySegment managed) {
        consume("releaseLegacy", Abi.LEGACY, managed).run();
    }

    private static MemorySegment export(Abi abi, Tensor tensor) {
        // The collector frees the struct, so a Java caller that still holds it after the deleter cannot crash.
        MemorySegment struct = Arena.ofAuto().allocate(abi.size + 2L * Long.BYTES * tensor.ndim(), Long.BYTES);
        Lease lease = Lease.of(tensor);
        DLTensor.write(struct.asSlice(abi.tensor), struct.asSlice(abi.size), tensor, lease.address());
        struct.set(JAVA_LONG, abi.deleter, DELETER.address);
        if (abi == Abi.VERSIONED) {
            struct.set(JAVA_INT, 0, MAJOR_VERSION);
            struct.set(JAVA_LONG, FLAGS, tensor.isReadOnly() ? READ_ONLY : 0);
        }
        EXPORTS.put(struct.address(), new Export(abi, struct, lease));
        return struct.asSlice(0, abi.size).asReadOnly();
    }

    private static void delete(MemorySegment struct) {
        Export export = EXPORTS.remove(struct.address());
        if (export != null) {
            export.lease().close();
        }
    }

    private static Tensor adopt(String operation, Abi abi, MemorySegment managed, boolean readOnly) {
        Function<Runnable, Tensor> importer = release -> {
            MemorySegment struct = Native.at(operation, managed, abi.size);
            if (abi == Abi.VERSIONED && struct.get(JAVA_INT, 0) != MAJOR_VERSION) {
                throw new IllegalArgumentException(operation + ": DLPack version " + struct.get(JAVA_INT, 0)
                        + " is not supported; ask the producer for version " + MAJOR_VERSION);
            }
            boolean marked = abi == Abi.VERSIONED && (struct.get(JAVA_LONG, FLAGS) & READ_ONLY) != 0;
            return DLTensor.read(operation, struct.asSlice(abi.tensor), readOnly || marked, release);
        };
        return Native.takeOver(consume(operation, abi, managed), importer);
    }

    /** Claims a struct and returns the action that deletes it. */
    private static Runnable consume(String operation, Abi abi, MemorySegment managed) {
        long address = managed.address();
        Export own = EXPORTS.get(address);
        if (own != null && own.abi() != abi) {
            throw new IllegalArgumentException(
                    operation + ": the struct is " + own.abi() + "; use the method of that kind");
        }
        MemorySegment struct = Native.at(operation, managed, abi.size);
        boolean ours = own != null || isOurs(struct, abi);
        if (!CONSUMED.add(address)) {
            throw consumed(operation);
        }
        if (!ours) {
            long deleter = struct.get(JAVA_LONG, abi.deleter);
            return () -> {
                // Forgotten first: once the deleter has freed the struct, another thread may be given its address.
                CONSUMED.remove(address);
                Native.call(deleter, MemorySegment.ofAddress(address));
            };
        }
        if (!EXPORTS.containsKey(address)) {
            CONSUMED.remove(address);
            throw consumed(operation);
        }
        return () -> {
            try {
                delete(struct);
                CONSUMED.remove(address);
            } finally {
                Reference.reachabilityFence(own);
            }
        };
    }

    /** Looks where either kind of struct keeps its deleter, in case the caller has mixed the two up. */
    private static boolean isOurs(MemorySegment struct, Abi abi) {
        long deleter = DELETER.address;
        return struct.get(JAVA_LONG, abi.deleter) == deleter || struct.get(JAVA_LONG, Abi.VERSIONED.deleter) == deleter;
    }

    private static IllegalStateException consumed(String operation) {
        return new IllegalStateException(operation + ": this managed tensor is already consumed; export it again");
    }
}
