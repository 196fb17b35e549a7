package org.gatun.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.gatun.testing.ForkedJvm;
import org.gatun.testing.PythonPeers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Python hosts the JVM through JPype, runs the manual's recipe, and exits with arrays alive in both directions. */
@EnabledOnOs(OS.LINUX)
class PythonInteropTest {
    private static final String CHECKS = """
            import gc, weakref
            from java.lang import IllegalArgumentException
            from org.gatun.tensor import NativeMemory

            def address(tensor):
                return tensor.segment().address() + tensor.offset() * tensor.dtype().byteSize()

            def values(tensor):
                return list(tensor.toDoubleArray())

            def fails(error, words, call):
                try:
                    call()
                except error as e:
                    assert words in str(e), e
                else:
                    raise AssertionError("no " + words)

            def check_export(receive, address_of, to_list):
                before = NativeMemory.liveBytes()
                with Scope.open():
                    tensor = Tensor.arange(1000).astype(DType.FLOAT32)
                    array = receive(tensor)
                    assert address_of(array) == address(tensor)
                with Scope.open():
                    for _ in range(4): Tensor.ones(DType.FLOAT32, 1000)
                    assert to_list(array) == list(range(1000))
                assert NativeMemory.liveBytes() == before + 4000
                del array
                gc.collect()
                assert NativeMemory.liveBytes() == before

            def check_import(tensor, first, expected):
                assert address(tensor) == first and values(tensor) == expected
                fails(IllegalArgumentException, "read-only", lambda: tensor.fill(9.0))
                assert values(tensor) == expected
            """;

    @TempDir
    Path folder;

    @Test
    void numPy() throws IOException {
        run("NumPy", """
                check_export(lambda t: np.from_dlpack(Export(t)), lambda a: a.ctypes.data, np.ndarray.tolist)
                owner = np.arange(6.0)
                alive, view = weakref.ref(owner), owner.reshape(2, 3).T[::-1]
                with Scope.open():
                    tensor, first = to_tensor(view), view.ctypes.data
                    del owner, view
                    check_import(tensor, first, [2, 5, 1, 4, 0, 3])
                    assert alive() is not None and not np.from_dlpack(Export(tensor)).flags.writeable
                assert alive() is None

                out = np.from_dlpack(Export(Tensor.arange(3)))
                into = to_tensor(np.arange(3))
                there_and_back = np.from_dlpack(Export(into))
                """);
    }

    @Test
    void pyTorch() throws IOException {
        run("PyTorch", """
                check_export(to_torch, torch.Tensor.data_ptr, torch.Tensor.tolist)
                columns = torch.arange(6, dtype=torch.bfloat16).reshape(2, 3).T
                into = to_tensor(columns)
                check_import(into, columns.data_ptr(), [0, 3, 1, 4, 2, 5])

                tensor = Tensor.arange(3)
                out = to_torch(tensor).add_(1)
                assert values(tensor) == [1, 2, 3]
                assert to_torch(tensor.slice("::-1")).tolist() == [3, 2, 1]
                to_torch(tensor.asReadOnly()).zero_()
                assert values(tensor) == [1, 2, 3]
                """);
    }

    @Test
    void jax() throws IOException {
        run("JAX", """
                immutable = jnp.array([1, 2, 3])
                into = to_tensor(immutable)
                check_import(into, immutable.unsafe_buffer_pointer(), [1, 2, 3])
                assert immutable.tolist() == [1, 2, 3]

                tensor = Tensor.arange(64).astype(DType.FLOAT32)
                out = jnp.from_dlpack(Export(tensor))
                assert out.tolist() == list(range(64)) and out.unsafe_buffer_pointer() == address(tensor)
                for view in tensor.slice("::2"), tensor.slice("::-1"):
                    assert jnp.from_dlpack(Export(view.contiguous())).tolist() == values(view)
                assert jnp.from_dlpack(Export(into.copy())).tolist() == [1, 2, 3]
                """);
    }

    @Test
    void pyArrow() throws IOException {
        run("PyArrow", """
                check_export(to_arrow, lambda a: a.buffers()[1].address, pa.Array.to_pylist)
                before = pa.total_allocated_bytes()
                with Scope.open():
                    column = pa.array([1, 2, 3])[1:]
                    tensor, first = from_arrow(column), column.buffers()[1].address + 8
                    del column
                    check_import(tensor, first, [2, 3])
                    assert pa.total_allocated_bytes() > before
                assert pa.total_allocated_bytes() == before

                batch = pa.record_batch({"a": [1, 2, 3]})
                with pa.ipc.new_file("mapped.arrow", batch.schema) as file:
                    file.write(batch)
                mapped = pa.ipc.open_file(pa.memory_map("mapped.arrow")).get_batch(0).column(0)
                array, schema = arrow_structs()
                mapped._export_to_c(array.address(), schema.address())
                into = ArrowData.fromArrow(array, schema)
                check_import(into, mapped.buffers()[1].address, [1, 2, 3])

                out = to_arrow(Tensor.arange(3))
                images = to_arrow(Tensor.arange(8).reshape(2, 2, 2))
                assert images.to_numpy_ndarray().tolist() == [[[0, 1], [2, 3]], [[4, 5], [6, 7]]]
                assert list(from_arrow(images).shape().toArray()) == [2, 2, 2]
                """);
    }

    private void run(String library, String checks) throws IOException {
        // Without a scope, a collection could free the recipe's tensors between two counts of bytes.
        String start = Recipes.under("Python") + "everlasting = Scope.open()\n";
        String code = start + Recipes.under(library) + CHECKS + checks + "print('checked')";
        ForkedJvm.Result result = PythonPeers.run(folder, code);
        assertThat(result.out()).isEqualToIgnoringNewLines("checked");
        assertThat(result.err()).doesNotContain("Exception", "Error");
    }
}
