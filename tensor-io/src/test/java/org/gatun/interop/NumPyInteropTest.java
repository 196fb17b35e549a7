package org.gatun.interop;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gatun.interop.EmbeddedPython.eval;
import static org.gatun.interop.EmbeddedPython.run;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** DLPack, with NumPy in this process on the other side. */
class NumPyInteropTest {
    @BeforeAll
    static void startPython() {
        EmbeddedPython.start();
        run("""
                import numpy as np, weakref
                api, pointer, name = ctypes.pythonapi, ctypes.c_void_p, ctypes.c_char_p
                api.PyCapsule_New.restype, api.PyCapsule_New.argtypes = ctypes.py_object, [pointer, name, pointer]
                api.PyCapsule_GetPointer.restype, api.PyCapsule_GetPointer.argtypes = pointer, [ctypes.py_object, name]
                api.PyCapsule_SetName.argtypes = [ctypes.py_object, name]
                NAMES, USED = [b'dltensor', b'dltensor_versioned'], [b'used_dltensor', b'used_dltensor_versioned']

                class Offer:
                    def __init__(self, address, versioned): self.capsule = api.PyCapsule_New(address, NAMES[versioned], None)
                    def __dlpack__(self, **options): return self.capsule
                    def __dlpack_device__(self): return (1, 0)

                def take(array, versioned):
                    capsule = array.__dlpack__(max_version=(1, 0) if versioned else None)
                    address = api.PyCapsule_GetPointer(capsule, NAMES[versioned])
                    api.PyCapsule_SetName(capsule, USED[versioned])
                    return address
                """);
    }

    private static void give(Tensor tensor, boolean versioned) {
        MemorySegment managed = versioned ? DLPack.toDlpack(tensor) : DLPack.toLegacyDlpack(tensor);
        run("x = np.from_dlpack(Offer(" + managed.address() + ", " + (versioned ? 1 : 0) + "))");
    }

    private static Tensor take(String array, boolean versioned) {
        MemorySegment managed = MemorySegment.ofAddress(eval("take(" + array + ", " + (versioned ? 1 : 0) + ")"));
        return versioned ? DLPack.fromDlpack(managed) : DLPack.fromLegacyDlpack(managed);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void numPySharesATensorAndKeepsItAlive(boolean versioned) {
        AtomicInteger releases = new AtomicInteger();
        MemorySegment memory = Arena.global().allocate(JAVA_LONG, 6);
        try (Scope _ = Scope.open()) {
            Tensor tensor = Pointers.adopt(memory, unused -> releases.incrementAndGet(), DType.INT64, 2, 3);
            tensor.copyFrom(Tensor.arange(6).reshape(2, 3));
            Tensor view = tensor.transpose().slice("::-1");
            give(view, versioned);
            assertThat(eval("x.ctypes.data")).isEqualTo(CLibrary.addressOf(view));
            tensor.setLong(9, 0, 0);
            assertThat(eval("x.tolist() == [[2, 5], [1, 4], [9, 3]]")).isOne();
            if (versioned) {
                // NumPy treats every legacy import as read-only.
                run("x[0, 1] = -7");
                assertThat(tensor.getLong(1, 2)).isEqualTo(-7);
            }
        }
        assertThat(eval("x[2, 0]")).isEqualTo(9);
        assertThat(releases).hasValue(0);
        run("del x");
        assertThat(releases).hasValue(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTensorSharesAnArrayAndKeepsItAlive(boolean versioned) {
        run("y = np.arange(6.0); alive = weakref.ref(y); v = y.reshape(2, 3)[:, ::-2]");
        try (Scope _ = Scope.open()) {
            Tensor tensor = take("v", versioned);
            assertThat(CLibrary.addressOf(tensor)).isEqualTo(eval("v.ctypes.data"));
            tensor.setDouble(8, 0, 1);
            assertThat(eval("y[0]")).isEqualTo(8);
            run("y[5] = -1; del y, v");
            assertThatTensor(tensor).hasShape(2, 2).hasValues(2, 8, -1, 3);
            assertThat(eval("alive() is None")).isZero();
        }
        assertThat(eval("alive() is None")).isOne();
    }

    @ParameterizedTest
    @EnumSource(
            value = DType.class,
            names = {"STRING", "BFLOAT16"},
            mode = EnumSource.Mode.EXCLUDE)
    void bothSidesAgreeOnEveryDtype(DType dtype) {
        try (Scope _ = Scope.open()) {
            Tensor tensor = Tensor.arange(2).astype(dtype);
            give(tensor, true);
            assertThat(eval("x.dtype.name == '" + dtype.name().toLowerCase(Locale.ROOT) + "' and x.tolist() == [0, 1]"))
                    .isOne();
            assertThatTensor(take("x.copy()", true)).isExactly(tensor);
            run("del x");
        }
    }

    @Test
    void readOnlyStaysReadOnlyBothWays() {
        try (Scope _ = Scope.open()) {
            give(Tensor.arange(2).broadcastTo(3, 2), true);
            assertThat(eval("x.flags.writeable")).isZero();
            assertThat(take("np.broadcast_to(1.0, 4)", true).isReadOnly()).isTrue();
            run("del x");
        }
    }
}
