import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import org.gatun.interop.Loan;
import org.gatun.interop.Pointers;
import org.gatun.tensor.*;

/** Hands a tensor to a function of the C library, then makes a tensor of memory that C allocated. Nothing is copied. */
@SuppressWarnings("restricted")
public final class NativeInterop {
    private static final MethodHandle MEMSET =
            c("memset", FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_INT, JAVA_LONG));
    private static final MethodHandle CALLOC = c("calloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle FREE = c("free", FunctionDescriptor.ofVoid(ADDRESS));

    public static void main(String[] args) throws Throwable {
        try (Scope _ = Scope.open()) {
            Tensor image = Tensor.zeros(DType.UINT8, 3, 2);
            try (Loan middleRow = Pointers.lend(image.select(0, 1))) {
                MEMSET.invoke(middleRow.segment(), 255, middleRow.segment().byteSize());
            }
            IO.println("after memset of the middle row: " + Arrays.toString(image.toLongArray()));

            MemorySegment pointer = (MemorySegment) CALLOC.invoke(6L, 8L);
            Tensor matrix = Pointers.adopt(pointer, NativeInterop::free, DType.FLOAT64, 2, 3);
            matrix.add(Tensor.arange(3), matrix);
            IO.println("in memory from calloc: " + Arrays.toString(matrix.toDoubleArray()));
            IO.println("same address: " + (matrix.segment().address() == pointer.address()));
        }
        IO.println("the scope is closed");
    }

    static void free(MemorySegment pointer) {
        try {
            FREE.invoke(pointer);
            IO.println("free was called");
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    static MethodHandle c(String name, FunctionDescriptor signature) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
    }
}
