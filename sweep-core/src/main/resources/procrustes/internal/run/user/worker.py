"""Runs users' scripts for a JVM, one run after another. Wire.java describes the messages."""

from __future__ import annotations

import contextlib
import enum
import functools
import io
import json
import os
import random
import select
import signal
import struct
import sys
import threading
import time
import traceback
import types
import warnings
from typing import TYPE_CHECKING, Any, Iterator

import numpy as np

if TYPE_CHECKING:
    Matrix = np.ndarray[Any, np.dtype[np.float64]]

READY = b"\0procrustes worker\n"
HEADER = struct.Struct("<Bqq")
INTEGER = struct.Struct("<i")
NUMBER = struct.Struct("<d")
BUFFER = 1 << 16
MODULE = "procrustes_script"


class Request(enum.IntEnum):
    LOADED = 0
    EVALUATE = 1
    HESSIAN = 2
    ITERATE = 3
    DATA = 4
    RETURNED = 5
    FAILED = 6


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

    def read(self, length: int) -> bytes:
        data = self.input.read(length)
        if len(data) < length:
            os._exit(0)
        return data

    def read_integer(self) -> int:
        return int(INTEGER.unpack(self.read(INTEGER.size))[0])

    def read_block(self) -> bytes:
        return self.read(self.read_integer())

    def read_matrix(self, shape: tuple[int, ...]) -> Matrix:
        matrix: Matrix = np.empty(shape, "<f8")
        if self.input.readinto(matrix.data) < matrix.nbytes:
            os._exit(0)
        return matrix

    def write(self, *parts: bytes) -> None:
        self.output.writelines(parts)
        self.output.flush()


class Conversation:
    """One run's messages. Each carries the time that the script has spent since the last."""

    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self.over = False
        self._process = os.getpid()
        self._lock = threading.RLock()
        self._nanos = self._cpu_nanos = 0
        self._restart()

    def __enter__(self) -> Channel:
        self._lock.acquire()
        self._nanos += time.perf_counter_ns() - self._wall
        self._cpu_nanos += time.process_time_ns() - self._cpu
        return self.channel

    def __exit__(self, *exception: object) -> None:
        self._restart()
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

    def _restart(self) -> None:
        self._cpu = time.process_time_ns()
        self._wall = time.perf_counter_ns()


class Problem:
    """What a script's solve is given."""

    def __init__(self, conversation: Conversation, job: dict[str, Any], x0: Matrix) -> None:
        self.x0 = x0
        self.tolerance = float(job["tolerance"])
        self.max_iterations = int(job["max_iterations"])
        self.seed = int(job["seed"])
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


@functools.lru_cache(maxsize=64)
def compiled(source: bytes, name: str) -> types.CodeType:
    code: types.CodeType = compile(source, name, "exec", dont_inherit=True)
    return code


def describe(error: BaseException, name: str) -> str:
    """The exception, with the script's line that was last on its way."""
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == name]
    if isinstance(error, SyntaxError) and error.filename == name and error.lineno:
        lines.append(error.lineno)
    words = [line for line in traceback.format_exception_only(type(error), error) if line[0] != " "]
    place = f"{name}, line {lines[-1]}" if lines else name
    return f"{''.join(words).strip()[:800]} ({place})"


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


def solve(conversation: Conversation, job: dict[str, Any], source: bytes, x0: Matrix) -> object:
    """Runs the script in a new module, so that no run sees another's globals."""
    module = sys.modules[MODULE] = types.ModuleType(MODULE)
    module.__file__ = job["name"]
    seed_generators(job["seed"])
    exec(compiled(source, job["name"]), vars(module))
    if not callable(getattr(module, "solve", None)):
        raise NameError("the script must define solve(problem)")
    # Imports may draw numbers, and only a first run makes them.
    seed_generators(job["seed"])
    problem = Problem(conversation, job, x0)
    with conversation:
        conversation.ask(Request.LOADED)
    return module.solve(problem, **job["options"])


def serve(channel: Channel) -> None:
    """Does one run."""
    job = json.loads(channel.read_block())
    source = channel.read_block()
    shape = job["m"], job["n"]
    x0 = channel.read_matrix(shape)
    conversation = Conversation(channel)
    with settings_restored():
        try:
            x = solve(conversation, job, source, x0)
            with conversation:
                conversation.over = True
                conversation.tell(Request.RETURNED, encode("solve's result", x, shape))
        except BaseException as error:
            with conversation:
                conversation.over = True
                if not isinstance(error, Stop):
                    with contextlib.suppress(Exception):
                        traceback.print_exc()
                text = describe(error, job["name"]).encode(errors="replace")
                conversation.tell(Request.FAILED, INTEGER.pack(len(text)), text)
    # What a script leaves behind could disturb the next run, so this interpreter then retires.
    channel.write(bytes([threading.active_count() == 1 and not has_children()]))


def has_children() -> bool:
    try:
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass
    except ChildProcessError:
        return False
    return True


def post_guard(channel: Channel) -> None:
    """Leaves a process that kills our whole group as soon as the JVM or this interpreter is gone.

    A thread would not do, as a script can hold the interpreter's lock for ever.
    """
    with contextlib.suppress(PermissionError):
        os.setsid()
    if os.getpgrp() != os.getpid():
        raise RuntimeError("could not make a process group")
    watched, lifeline = os.pipe()
    parent = os.fork()
    if parent == 0:
        # Forking twice keeps the guard out of a script's children.
        try:
            if os.fork() == 0:
                os.close(lifeline)
                os.close(channel.output.fileno())
                ends = select.poll()
                ends.register(channel.input, select.POLLHUP)
                ends.register(watched, select.POLLHUP)
                ends.poll()
                os.killpg(os.getpgrp(), signal.SIGKILL)
        finally:
            os._exit(0)
    os.waitpid(parent, 0)
    os.close(watched)

    # A script's forked children would hold the pipes open, and so hide this interpreter's end.
    def let_go() -> None:
        with open(os.devnull, "r+b") as nothing:
            for descriptor in (lifeline, channel.input.fileno(), channel.output.fileno()):
                os.dup2(nothing.fileno(), descriptor, inheritable=False)

    os.register_at_fork(after_in_child=let_go)


def main() -> None:
    channel = Channel()
    post_guard(channel)
    channel.write(READY)
    while True:
        serve(channel)


if __name__ == "__main__":
    main()
