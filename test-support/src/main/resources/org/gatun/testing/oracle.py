"""Evaluates NumPy code for PythonProcess.java, which describes the messages."""

import ast
import functools
import struct
import sys
import warnings

import numpy as np

# With PYTHONUNBUFFERED set, sys.stdout.buffer is a raw file, whose writes a signal can cut short.
source, sink = sys.stdin.buffer, open(sys.stdout.fileno(), "wb", closefd=False)
sys.stdout = sys.stderr
warnings.simplefilter("ignore")
np.seterr(all="ignore")


def read(layout):
    layout = "<" + layout
    data = source.read(struct.calcsize(layout))
    if not data and struct.calcsize(layout):
        sys.exit()
    return struct.unpack(layout, data)


def read_text():
    return source.read(*read("q")).decode()


def read_operand():
    kind = read_text()
    if kind == "text":
        return read_text()
    if kind == "literal":
        return eval(read_text(), {"Infinity": np.inf, "NaN": np.nan})
    shape = read("q" * read("q")[0])
    if kind == "string":
        return np.array([read_text() for _ in range(int(np.prod(shape)))], dtype=str).reshape(shape)
    data = bytearray(source.read(*read("q")))
    if kind == "bfloat16":
        return (np.frombuffer(data, np.uint16).astype(np.uint32) << 16).view(np.float32).reshape(shape)
    if kind == "bool":
        return np.frombuffer(data, np.uint8).astype(bool).reshape(shape)
    return np.frombuffer(data, kind).reshape(shape)


def sized(data):
    return struct.pack("<q", len(data)) + data


def text(value):
    return sized(str(value).encode())


def tensor(value):
    array = np.asarray(value)
    shape = struct.pack(f"<{array.ndim + 1}q", array.ndim, *array.shape)
    if array.dtype.kind in "UT":
        return text("string") + shape + b"".join(text(item) for item in array.flat)
    if array.dtype.kind not in "biufc" or array.dtype.char in "gG":
        raise TypeError(f"the answer has dtype {array.dtype}, which no tensor can hold")
    return text(array.dtype.name) + shape + sized(array.astype(array.dtype.newbyteorder("<")).tobytes())


def bf16(values):
    """Rounds to the nearest bfloat16, ties to even, and returns float32."""
    values = np.asarray(values, np.float32)
    bits = values.view(np.uint32)
    rounded = (bits + np.uint32(0x7FFF) + ((bits >> 16) & np.uint32(1))) & np.uint32(0xFFFF0000)
    return np.where(np.isnan(values), values, np.asarray(rounded).view(np.float32))


@functools.lru_cache(maxsize=4096)
def compiled(code):
    tree = ast.parse(code)
    last = tree.body.pop().value if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    answer = compile(ast.Expression(last), "<test>", "eval") if last else "None"
    return compile(tree, "<test>", "exec"), answer


def evaluate(code, operands):
    names = {"np": np, "bf16": bf16, "args": operands, **dict(zip("abcdefgh", operands))}
    if "scipy" in code:
        names["scipy"] = __import__("scipy")
    statements, answer = compiled(code)
    exec(statements, names)
    return eval(answer, names)


ENCODERS = {
    "NOTHING": lambda value: b"",
    "TEXT": text,
    "TENSOR": lambda value: struct.pack("<q", 1) + tensor(value),
    "TENSORS": lambda values: struct.pack("<q", len(values)) + b"".join(map(tensor, values)),
}

sink.write(text("ready"))
while True:
    sink.flush()
    wanted, code = read_text(), read_text()
    operands = [read_operand() for _ in range(*read("q"))]
    try:
        reply = text("") + ENCODERS[wanted](evaluate(code, operands))
    except Exception as error:
        public = next(kind for kind in type(error).__mro__ if not kind.__name__.startswith("_"))
        reply = text(public.__name__) + text(error)
    sink.write(sized(reply))
