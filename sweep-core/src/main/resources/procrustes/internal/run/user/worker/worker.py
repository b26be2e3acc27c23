"""Runs users' scripts for a JVM, one job after another. Wire.java describes the messages."""

from __future__ import annotations

import contextlib
import enum
import functools
import gc
import io
import os
import random
import resource
import shutil
import signal
import struct
import sys
import threading
import time
import traceback
import types
import warnings
from importlib.machinery import PathFinder
from typing import TYPE_CHECKING, Any, Iterator, Mapping

import numpy as np

if TYPE_CHECKING:
    Matrix = np.ndarray[Any, np.dtype[np.float64]]

READY = b"\0procrustes worker\n"
HEADER = struct.Struct("<Bqq")
INTEGER = struct.Struct("<i")
LONG = struct.Struct("<q")
NUMBER = struct.Struct("<d")
BUFFER = 1 << 16
MODULE = "procrustes_script"
OUR_IMPORTS = frozenset(sys.modules)


class Request(enum.IntEnum):
    LOADED = 0
    EVALUATE = 1
    HESSIAN = 2
    ITERATE = 3
    DATA = 4
    RETURNED = 5
    FAILED = 6
    METRICS = 7


CALLS: dict[int, str] = {
    Request.EVALUATE: "evaluate",
    Request.HESSIAN: "hessian",
    Request.METRICS: "metrics",
}


class Reply(enum.IntEnum):
    GRANTED = 0
    STOP = 1


class Stop(BaseException):
    """A budget has run out. It is no Exception, so that `except Exception` lets it pass."""


class Channel:
    """The pipes to the JVM, moved off the descriptors that a script may use."""

    def __init__(self) -> None:
        self.input = io.BufferedReader(io.FileIO(os.dup(0), "r"), BUFFER)
        self.output = io.BufferedWriter(io.FileIO(os.dup(1), "w"), BUFFER)
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        os.register_at_fork(after_in_child=self.let_go)

    def let_go(self) -> None:
        """A script's forked children would hold the pipes open, and hide this interpreter's end."""
        with open(os.devnull, "r+b") as nothing:
            for pipe in (self.input, self.output):
                os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)

    def read(self, length: int) -> bytes:
        data = self.input.read(length)
        if len(data) < length:
            os._exit(0)
        return data

    def read_integer(self) -> int:
        return int(INTEGER.unpack(self.read(INTEGER.size))[0])

    def read_value(self) -> Any:
        tag = self.read(1)
        if tag == b"r":
            return {self.read_value(): self.read_value() for _ in range(self.read_integer())}
        if tag == b"s":
            return self.read(self.read_integer()).decode()
        if tag == b"b":
            return self.read(1) != b"\0"
        return (LONG if tag == b"l" else NUMBER).unpack(self.read(8))[0]

    def read_matrix(self, shape: tuple[int, ...]) -> Matrix:
        matrix: Matrix = np.empty(shape, "<f8")
        if self.input.readinto(matrix.data) < matrix.nbytes:
            os._exit(0)
        return matrix

    def write(self, *parts: bytes) -> None:
        self.output.writelines(parts)
        self.output.flush()


class Conversation:
    """One job's messages. Each carries the time that the script has spent since the last."""

    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.over = False
        self._process = os.getpid()
        self._lock = threading.RLock()
        self._nanos = self._cpu_nanos = 0
        self.restart()

    def __enter__(self) -> Channel:
        self._lock.acquire()
        self._nanos += time.perf_counter_ns() - self._wall
        self._cpu_nanos += time.process_time_ns() - self._cpu
        return self.channel

    def __exit__(self, *exception: object) -> None:
        self.restart()
        self._lock.release()

    def tell(self, request: Request, *parts: bytes) -> None:
        if os.getpid() != self._process:
            raise RuntimeError("problem cannot be used in a child process")
        self.channel.write(HEADER.pack(request, self._nanos, self._cpu_nanos), *parts)
        self._nanos = self._cpu_nanos = 0

    def ask(self, request: Request, *parts: bytes) -> None:
        if not self.over:
            self.tell(request, *parts)
            self.over = self.channel.read(1)[0] == Reply.STOP
        if self.over:
            raise Stop

    def restart(self) -> None:
        self._cpu = time.process_time_ns()
        self._wall = time.perf_counter_ns()


class Problem:
    """What a script's solve is given."""

    def __init__(self, conversation: Conversation, job: dict[str, Any], x0: Matrix) -> None:
        self.x0 = x0
        self.tolerance = float(job["tolerance"])
        self.feasibility_tolerance = float(job["feasibility_tolerance"])
        self.max_iterations = int(job["max_iterations"])
        self.seed = int(job["seed"])
        self.family = str(job["family"])
        self.keys = dict(job["keys"])
        self._conversation = conversation
        self._shape = x0.shape
        self._has_data = bool(job["has_data"])

    def evaluate(self, x: Matrix) -> tuple[float, Matrix]:
        """F and its Euclidean gradient."""
        with self._conversation as channel:
            self._conversation.ask(Request.EVALUATE, encode("evaluate's x", x, self._shape))
            return NUMBER.unpack(channel.read(NUMBER.size))[0], channel.read_matrix(self._shape)

    def hessian(self, x: Matrix, z: Matrix) -> Matrix:
        """The Euclidean Hessian at x, times z."""
        with self._conversation as channel:
            point = encode("hessian's x", x, self._shape)
            self._conversation.ask(Request.HESSIAN, point, encode("hessian's z", z, self._shape))
            return channel.read_matrix(self._shape)

    def iterate(self, x: Matrix) -> None:
        """Ends an iteration at x."""
        with self._conversation:
            self._conversation.ask(Request.ITERATE, encode("iterate's x", x, self._shape))

    @functools.cached_property
    def a(self) -> Matrix:
        return self._data("a")

    @functools.cached_property
    def b(self) -> Matrix:
        return self._data("b")

    @functools.cached_property
    def c(self) -> Matrix:
        return self._data("c")

    def _data(self, name: str) -> Matrix:
        if not self._has_data:
            raise AttributeError(f"only a Procrustes problem has problem.{name}")
        with self._conversation as channel:
            self._conversation.ask(Request.DATA, bytes(["abc".index(name)]))
            return channel.read_matrix((channel.read_integer(), channel.read_integer()))


def encode(what: str, value: object, shape: tuple[int, ...]) -> bytes:
    """The entries by rows, once it is sure that they are the right number of real numbers."""
    array = None
    if isinstance(value, np.ndarray):
        array = value
    elif not isinstance(value, tuple):
        with contextlib.suppress(ValueError):
            array = np.asarray(value)
    wanted = f"{what} must be a real array of shape"
    if array is None or array.dtype.kind == "O":
        raise TypeError(f"{wanted} {shape}, not {type(value).__name__}")
    if array.shape != shape:
        raise ValueError(f"{wanted} {shape}, not {array.shape}")
    if array.dtype.kind not in "fiu":
        raise TypeError(f"{wanted} {shape}, not one of {array.dtype}")
    return np.asarray(array, "<f8").tobytes()


def block(text: str) -> bytes:
    data = text.encode(errors="replace")
    return INTEGER.pack(len(data)) + data


def numbers(what: str, values: Mapping[str, object]) -> bytes:
    """Names with a number each."""
    if not isinstance(values, Mapping):
        raise TypeError(f"{what} must be a dictionary, not {type(values).__name__}")
    return INTEGER.pack(len(values)) + b"".join(
        block(str(name)) + number(f"{name} in {what}", value) for name, value in values.items()
    )


def number(what: str, value: Any) -> bytes:
    if isinstance(value, (str, bytes)) or np.iscomplexobj(value) or np.size(value) != 1:
        raise TypeError(f"{what} must be a real number, not {type(value).__name__}")
    return NUMBER.pack(float(value.item() if isinstance(value, np.ndarray) else value))


@functools.lru_cache(maxsize=64)
def compiled(file: str, name: str) -> types.CodeType:
    with open(file, "rb") as source:
        code: types.CodeType = compile(source.read(), name, "exec", dont_inherit=True)
    return code


def describe(error: BaseException, job: dict[str, Any]) -> str:
    """The exception, with the line of the script or its modules that was last on its way."""
    frames = traceback.walk_tb(error.__traceback__)
    places = [(frame.f_code.co_filename, line) for frame, line in frames]
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        places.append((error.filename, error.lineno))
    place, folder = job["name"], job["folder"] + os.sep
    for file, line in places:
        if file == job["name"] or file.startswith(folder):
            place = f"{file.replace(folder, '')}, line {line}"
    words = [line for line in traceback.format_exception_only(type(error), error) if line[0] != " "]
    return f"{''.join(words).replace(folder, '').strip()[:800]} ({place})"


def report(conversation: Conversation, job: dict[str, Any], error: BaseException) -> None:
    with conversation:
        conversation.over = True
        if not isinstance(error, Stop):
            with contextlib.suppress(Exception):
                traceback.print_exc()
        lacking = isinstance(error, (ModuleNotFoundError, MemoryError))
        conversation.tell(Request.FAILED, bytes([lacking]), block(describe(error, job)))


@contextlib.contextmanager
def settings_restored() -> Iterator[None]:
    """Undoes what a run changes in the process, short of changes to imported modules."""
    directory, environment, path = os.getcwd(), dict(os.environ), list(sys.path)
    streams, errors = (sys.stdin, sys.stdout, sys.stderr), np.geterr()
    try:
        with warnings.catch_warnings():
            yield
    finally:
        signal.alarm(0)
        sys.stdin, sys.stdout, sys.stderr = streams
        sys.path[:] = path
        np.seterr(**errors)
        os.chdir(directory)
        if dict(os.environ) != environment:
            os.environ.clear()
            os.environ.update(environment)


def seed_generators(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed % 2**32)


def load(job: dict[str, Any], entry: str, wanted: str) -> Any:
    """Runs the script in a new module, so that no run sees another's globals."""
    module = sys.modules[MODULE] = types.ModuleType(MODULE)
    module.__file__ = job["name"]
    seed_generators(job["seed"])
    exec(compiled(os.path.join(job["folder"], MODULE + ".py"), job["name"]), vars(module))
    if not callable(getattr(module, entry, None)):
        raise NameError(f"the script must define {wanted}")
    # Imports may draw numbers, and only a first run makes them.
    seed_generators(job["seed"])
    return getattr(module, entry)


class ShippedModules:
    """Makes a script import the modules that were hashed with it, whatever it does to its path."""

    def __init__(self, folder: str) -> None:
        self.folder = folder
        self.names = {os.path.splitext(entry)[0] for entry in os.listdir(folder)}

    def find_spec(self, name: str, path: object = None, target: object = None) -> Any:
        return PathFinder.find_spec(name, [self.folder]) if name in self.names else None

    def __enter__(self) -> None:
        self._forget()  # An earlier script may have imported a library of the same name.
        sys.path.insert(0, self.folder)  # For a pool's processes.
        sys.meta_path.insert(0, self)

    def __exit__(self, *exception: object) -> None:
        sys.meta_path.remove(self)
        for module in self._forget():
            # A library's cache may hold one of its functions, and so all of its globals.
            getattr(module, "__dict__", {}).clear()

    def _forget(self) -> list[object]:
        later = sys.modules.keys() - OUR_IMPORTS
        return [sys.modules.pop(name) for name in later if name.partition(".")[0] in self.names]


def run_solver(conversation: Conversation, job: dict[str, Any]) -> None:
    shape = job["m"], job["n"]
    problem = Problem(conversation, job, conversation.channel.read_matrix(shape))
    solve = load(job, "solve", "solve(problem)")
    with conversation:
        conversation.ask(Request.LOADED)
    x = solve(problem, **job["options"])
    with conversation:
        conversation.over = True
        conversation.tell(Request.RETURNED, encode("solve's result", x, shape))


def run_objective(conversation: Conversation, job: dict[str, Any]) -> None:
    """Answers the JVM's requests until it says that its run is over."""
    channel, shape = conversation.channel, (job["m"], job["n"])
    make = load(job, "Problem", "a class Problem, with evaluate(x)")
    problem = make(*shape, job["seed"], **job["options"])
    optimum = getattr(problem, "optimum", None)
    offer: dict[str, object] = {"optimum": np.nan if optimum is None else optimum}
    offer.update({name: 1 for name in ("hessian", "metrics") if getattr(problem, name, None)})
    with conversation:
        conversation.tell(Request.LOADED, numbers("the problem", offer))
    while (request := channel.read(1)[0]) != Request.RETURNED:
        x = channel.read_matrix(shape)
        points = (x, channel.read_matrix(shape)) if request == Request.HESSIAN else (x,)
        conversation.restart()
        try:
            result = getattr(problem, CALLS[request])(*points)
            with conversation:
                conversation.tell(Request.RETURNED, encode_answer(request, result, shape))
        except BaseException as error:
            report(conversation, job, error)


def encode_answer(request: int, result: Any, shape: tuple[int, ...]) -> bytes:
    if request == Request.HESSIAN:
        return encode("hessian's result", result, shape)
    if request == Request.METRICS:
        return numbers("the metrics", result)
    if not isinstance(result, (tuple, list)) or len(result) != 2:
        raise TypeError(f"evaluate must return F and its gradient, not {type(result).__name__}")
    return number("evaluate's F", result[0]) + encode("evaluate's gradient", result[1], shape)


def serve(channel: Channel) -> None:
    """Does one job, and clears up after it."""
    job = channel.read_value()
    conversation = Conversation(channel)
    known = len(sys.modules)
    with settings_restored(), ShippedModules(job["folder"]):
        try:
            (run_solver if job["role"] == "solver" else run_objective)(conversation, job)
        except BaseException as error:
            report(conversation, job, error)
    gc.collect()
    if len(sys.modules) > known:
        gc.freeze()  # Later collections pass over the libraries that this job has loaded.
    # What a script leaves behind could disturb the next run, so this interpreter then retires.
    alone = threading.active_count() == 1 and not has_children()
    channel.write(LONG.pack(resident_bytes() if alone else -1))


def has_children() -> bool:
    try:
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass
    except ChildProcessError:
        return False
    return True


def resident_bytes() -> int:
    """Without /proc, as on macOS, the peak has to do."""
    try:
        with open("/proc/self/statm") as pages:
            return int(pages.read().split()[1]) * resource.getpagesize()
    except OSError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def main() -> None:
    channel = Channel()
    if shutil.which("setsid") is None:
        os.setsid()  # Elsewhere we are started in a process group of our own.
    gc.freeze()
    channel.write(READY)
    while True:
        serve(channel)


if __name__ == "__main__":
    main()
