"""The twins in JAX, by family and operation. JAX has no destinations and no views."""

import jax
import jax.numpy as jnp
import numpy as np

jax.config.update("jax_enable_x64", True)

VERSION = jax.__version__
array = jnp.asarray
to_numpy = np.asarray


def compiled(function):
    jitted = jax.jit(function)
    return lambda *operands: lambda: jitted(*operands).block_until_ready()


TWINS = {
    "elementwise/add": compiled(jnp.add),
    "elementwise/add-broadcast": compiled(jnp.add),
    "elementwise/add-transposed": compiled(lambda a, b: a + b.T),
    "elementwise/add-stepped": compiled(lambda a, b: a[::2] + b[::2]),
    "elementwise/cast-bytes": compiled(lambda a: a.astype(jnp.float32)),
    "elementwise/exp": compiled(jnp.exp),
    "elementwise/tanh": compiled(jnp.tanh),
    "elementwise/formula": compiled(lambda a, b: jnp.sqrt(a * a + b * b + 2 * a * b)),
    "reduction/sum": compiled(jnp.sum),
    "reduction/sum-axis-0": compiled(lambda a: a.sum(0)),
    "reduction/sum-axis-1": compiled(lambda a: a.sum(1)),
    "reduction/max-axis-1": compiled(lambda a: a.max(1)),
    "reduction/var-axis-0": compiled(lambda a: a.var(0)),
    "reduction/argmax": compiled(jnp.argmax),
    "reduction/softmax": compiled(jax.nn.softmax),
    "reduction/cumulative-sum": compiled(jnp.cumsum),
    "rearranging/copy": compiled(jnp.copy),
    "rearranging/transposed-copy": compiled(jnp.transpose),
    "rearranging/concat": compiled(lambda a, b: jnp.concatenate((a, b), 1)),
    "rearranging/take": compiled(jnp.take),
    "rearranging/take-rows": compiled(lambda a, indices: a[indices]),
    "rearranging/where": compiled(lambda a, b: jnp.where(a > b, a, b)),
    "rearranging/sort": compiled(jnp.sort),
    "rearranging/argsort": compiled(jnp.argsort),
    "blas/matmul": compiled(jnp.matmul),
    "fft/fft": compiled(jnp.fft.fft),
    "fft/rfft2": compiled(jnp.fft.rfft2),
}
