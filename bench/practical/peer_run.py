"""One run of a peer: the problem in the unit cube, the budget and the best point. serve.ts evaluates."""

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

BEGIN, EVALUATE, JUDGE = range(3)
EQUALITY_TOLERANCE = 1e-4
# Stands for a value that is not finite, which some peers cannot take.
HUGE = 1e30
# Times |best|: large enough for an exact penalty, and small enough to keep the objective in view.
PENALTY = 100


@dataclass(frozen=True)
class Problem:
    index: int
    name: str
    kind: str
    bounds: list[list[float]]
    integers: list[int]
    start: list[float] | None
    best: float
    evaluations: int
    constraints: int
    equalities: int
    fingerprint: str


@dataclass(frozen=True)
class Values:
    f: float
    g: Vector
    h: Vector
    violation: float


class Server:
    def __init__(self, chosen_set: str, only: str) -> None:
        command = ["node", "generated/serve.js", chosen_set, only]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.requests, self.answers = self.process.stdin, self.process.stdout
        listed = self.answers.readline()
        if not listed:
            raise SystemExit("generated/serve.js gave no problems: see its message above.")
        self.problems = [Problem(index, **fields) for index, fields in enumerate(json.loads(listed))]

    def ask(self, request: int, numbers: Sequence[float], count: int = 1) -> Vector:
        self.requests.write(np.array([request, *numbers], dtype=float).tobytes())
        self.requests.flush()
        return np.frombuffer(self.answers.read(8 * count), count=count)

    def close(self) -> None:
        self.process.communicate()


class Finished(Exception):
    """The budget is spent, or the problem is solved."""


class Run:
    def __init__(self, server: Server, problem: Problem, seed: int, evaluations: int) -> None:
        server.ask(BEGIN, [problem.index, seed])
        self.server, self.problem = server, problem
        self.random = np.random.default_rng(seed)
        self.left = evaluations
        self.dimension = len(problem.bounds)
        self.constrained = problem.constraints + problem.equalities > 0
        self.lower, self.upper = np.array(problem.bounds, dtype=float).T
        # Each whole number gets an equal share of the cube.
        margin = 0.5 * np.isin(np.arange(self.dimension), problem.integers)
        self.origin, self.width = self.lower - margin, self.upper - self.lower + 2 * margin
        self.restarts = 0
        self.seen: dict[bytes, Values] = {}
        self.best = np.inf
        self.gap = np.inf
        # With noise, for each restart of pycma: the median value of its last generation, and its mean.
        self.answers: dict[int, tuple[float, Vector]] = {}

    def to_box(self, u: Vector) -> list[float]:
        x = self.origin + self.width * u
        if self.problem.integers:
            x[self.problem.integers] = x[self.problem.integers].round()
        return list(np.fmin(np.fmax(x, self.lower), self.upper).tolist())

    def to_cube(self, x: Vector) -> Vector:
        return np.asarray((x - self.origin) / self.width)

    def judge(self, u: Vector) -> float:
        return float(self.server.ask(JUDGE, self.to_box(u))[0])

    def values(self, u: Vector) -> Values:
        # NLopt may go on for a few calls after it is told to stop.
        if self.finished:
            raise Finished
        key = u.tobytes()
        if key in self.seen:
            return self.seen[key]
        problem = self.problem
        numbers = self.server.ask(EVALUATE, self.to_box(u), 1 + problem.constraints + problem.equalities)
        numbers = np.fmax(np.fmin(numbers, HUGE), -HUGE)
        g, h = numbers[1 : 1 + problem.constraints], numbers[1 + problem.constraints :]
        violation = 0.0
        if problem.constraints:
            violation += np.maximum(g, 0).sum()
        if problem.equalities:
            violation += np.maximum(np.abs(h) - EQUALITY_TOLERANCE, 0).sum()
        values = Values(float(numbers[0]), g, h, float(violation))
        # The objective and the constraints ask for a point separately, and it counts once.
        if self.constrained:
            self.seen[key] = values
        if violation == 0 and values.f < self.best:
            self.best, self.gap = values.f, self.judge(u)
        self.left -= 1
        if self.finished:
            raise Finished
        return values

    @property
    def finished(self) -> bool:
        return self.left == 0 or (self.gap <= 1 and self.problem.kind != "noise")

    def objective(self, u: Vector) -> float:
        return self.values(u).f

    def penalised(self, u: Vector) -> float:
        values = self.values(u)
        return values.f + PENALTY * abs(self.problem.best) * values.violation

    @property
    def from_start(self) -> bool:
        return self.restarts == 0 and self.problem.start is not None

    def first_point(self) -> Vector:
        if self.from_start:
            return self.to_cube(np.array(self.problem.start))
        return self.random.random(self.dimension)

    def first_step(self) -> float:
        return 0.1 if self.from_start else 0.25

    def next_seed(self) -> int:
        return int(self.random.integers(1, 2**31))
