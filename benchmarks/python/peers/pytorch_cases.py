"""The twins in PyTorch, by family and operation."""

import torch

FIRST_STEPS = 5
VERSION = torch.__version__
array = torch.from_numpy


def to_numpy(result):
    return result.detach().numpy()


def add_into(a, b):
    out = torch.zeros_like(a)
    return lambda: torch.add(a, b, out=out)


def add_stepped(a, b):
    a, b = a[::2], b[::2]
    return lambda: a + b


def training(method, activation):
    def twin(batch, labels, *weights):
        optimizer = method([weight.requires_grad_() for weight in weights])

        def step():
            x = torch.nn.functional.linear(batch, *weights[:2])
            for i in range(2, len(weights), 2):
                x = torch.nn.functional.linear(activation(x), *weights[i : i + 2])
            loss = torch.nn.functional.cross_entropy(x, labels)
            optimizer.zero_grad()
            loss.backward()
            optimizer.step()
            return loss

        for _ in range(FIRST_STEPS):
            step()
        return step

    return twin


def adam(weights):
    return torch.optim.Adam(weights, 1e-3, fused=True)


def sgd(weights):
    return torch.optim.SGD(weights, 1e-2, fused=True)


TWINS = {
    "elementwise/add": lambda a, b: lambda: a + b,
    "elementwise/add-into": add_into,
    "elementwise/add-in-place": lambda a, b: lambda: a.add_(b),
    "elementwise/add-broadcast": lambda a, b: lambda: a + b,
    "elementwise/add-transposed": lambda a, b: lambda: a + b.T,
    "elementwise/add-stepped": add_stepped,
    "elementwise/cast-bytes": lambda a: a.float,
    "elementwise/exp": lambda a: a.exp,
    "elementwise/tanh": lambda a: a.tanh,
    "elementwise/formula": lambda a, b: lambda: (a * a).add_(b * b).add_((2 * a).mul_(b)).sqrt_(),
    "reduction/sum": lambda a: a.sum,
    "reduction/sum-axis-0": lambda a: lambda: a.sum(0),
    "reduction/sum-axis-1": lambda a: lambda: a.sum(1),
    "reduction/max-axis-1": lambda a: lambda: a.amax(1),
    "reduction/var-axis-0": lambda a: lambda: a.var(0, correction=0),
    "reduction/argmax": lambda a: a.argmax,
    "reduction/softmax": lambda a: lambda: a.softmax(1),
    "reduction/cumulative-sum": lambda a: lambda: a.cumsum(0),
    "rearranging/copy": lambda a: a.clone,
    "rearranging/transposed-copy": lambda a: a.T.contiguous,
    "rearranging/concat": lambda a, b: lambda: torch.cat((a, b), 1),
    "rearranging/take": lambda a, indices: lambda: a.take(indices),
    "rearranging/take-rows": lambda a, indices: lambda: a.index_select(0, indices),
    "rearranging/mask": lambda a: lambda: a.masked_select(a > 0),
    "rearranging/where": lambda a, b: lambda: torch.where(a > b, a, b),
    "rearranging/sort": lambda a: lambda: a.sort().values,
    "rearranging/argsort": lambda a: a.argsort,
    "random/uniform": lambda: lambda: torch.rand(1 << 20),
    "random/normal": lambda: lambda: torch.randn(1 << 20),
    "blas/matmul": lambda a, b: lambda: a @ b,
    "blas/svd": lambda a: lambda: torch.linalg.svd(a, full_matrices=False).S,
    "fft/fft": lambda a: lambda: torch.fft.fft(a),
    "fft/rfft2": lambda a: lambda: torch.fft.rfft2(a),
    "learning/adam-tanh": training(adam, torch.tanh),
    "learning/adam-relu": training(adam, torch.relu),
    "learning/sgd-tanh": training(sgd, torch.tanh),
    "learning/sgd-relu": training(sgd, torch.relu),
}
