package org.gatun.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.gatun.testing.TensorAssert.assertThatTensor;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.gatun.tensor.DType;
import org.gatun.tensor.Scope;
import org.gatun.tensor.Tensor;
import org.gatun.testing.GuardedView;
import org.gatun.testing.RandomTensors;
import org.gatun.testing.ViewKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gatun on both sides. */
class DLPackTest {
    @ParameterizedTest
    @EnumSource(value = DType.class, names = "STRING", mode = EnumSource.Mode.EXCLUDE)
    void everyNativeViewComesBackAsTheSameMemory(DType dtype) {
        RandomTensors random = new RandomTensors(7);
        List<Tensor> views = new ArrayList<>(List.of(random.values(dtype), random.values(dtype, 0, 2)));
        for (ViewKind kind : ViewKind.values()) {
            if (kind != ViewKind.HEAP) {
                views.add(GuardedView.of(random.values(dtype, 3, 4), kind).tensor());
            }
        }
        for (Tensor view : views) {
            Tensor back = DLPack.fromDlpack(DLPack.toDlpack(view));
            assertThatTensor(back).isExactly(view);
            assertThat(back.sharesMemoryWith(view)).isEqualTo(view.size() > 0);
            assertThat(back.isReadOnly()).isEqualTo(view.isReadOnly());
        }
    }

    @Test
    void anUnusedLegacyExportIsReleasedOnce() {
        MemorySegment legacy = DLPack.toLegacyDlpack(Tensor.arange(2));
        DLPack.releaseLegacy(legacy);
        assertThatIllegalStateException().isThrownBy(() -> DLPack.releaseLegacy(legacy));
    }

    @Test
    void anExportIsConsumedOnceAndOnlyAsItsOwnKind() {
        MemorySegment versioned;
        MemorySegment legacy;
        try (Scope _ = Scope.open()) {
            versioned = DLPack.toDlpack(Tensor.arange(3));
            legacy = DLPack.toLegacyDlpack(Tensor.arange(2));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> DLPack.fromLegacyDlpack(versioned));
        assertThatIllegalArgumentException().isThrownBy(() -> DLPack.fromDlpack(legacy));
        try (Scope _ = Scope.open()) {
            assertThatTensor(DLPack.fromLegacyDlpack(legacy)).hasValues(0, 1);
            assertThatIllegalStateException().isThrownBy(() -> DLPack.releaseLegacy(legacy));
        }
        DLPack.release(versioned);
        assertThatIllegalStateException().isThrownBy(() -> DLPack.release(versioned));
        assertThatIllegalStateException().isThrownBy(() -> DLPack.fromDlpack(versioned));
        assertThatIllegalStateException().isThrownBy(() -> DLPack.fromLegacyDlpack(versioned));
        assertThatIllegalStateException().isThrownBy(() -> DLPack.fromLegacyDlpack(legacy));
        assertThatIllegalArgumentException().isThrownBy(() -> DLPack.fromDlpack(legacy));
    }

    @Test
    void whatCannotBeSharedIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> DLPack.toDlpack(Tensor.wrap(new float[2], 2)));
        assertThatIllegalArgumentException().isThrownBy(() -> DLPack.toDlpack(Tensor.of(new String[] {"a"})));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DLPack.toLegacyDlpack(Tensor.arange(2).asReadOnly()));
        assertThatIllegalArgumentException().isThrownBy(() -> DLPack.fromDlpack(MemorySegment.NULL));
    }
}
