"""hyperde.minimize. src/python/minimize.ts is the other half."""

from __future__ import annotations

import contextlib
import dataclasses
import difflib
import inspect
import json
import os
import queue
import re
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from . import _bridge, _scipy_forms
from ._in_process import run_optimiser
from ._messages import camel_case

#: Seconds for which Node waits at a time for overlapping calls.
POLL = 0.01
MESSAGES = {
    "budget": "The budget of evaluations is spent.",
    "target": "The target is reached.",
    "stall": "The best value has stopped improving.",
    "time": "The time limit is reached.",
    "aborted": "The signal was set.",
    "finished": "The optimiser returned.",
}


@dataclasses.dataclass
class Best:
    """The best point of a search. It also has SciPy's names: `fun`, `nfev`, `success` and `message`."""

    #: An array, or a dict under `variables`.
    x: Any
    value: float
    evaluations: int
    #: False if no point met the constraints. `x` is then the one that came closest.
    feasible: bool
    violation: float
    #: Why the search ended: budget, target, stall, time, aborted or finished. None while it goes on.
    reason: str | None = None
    #: Under `on_error="skip"`: how many evaluations failed, and the message of the first.
    skipped: int = 0
    first_error: str | None = None
    #: The algorithm that searched, and the revision of "auto". None while the search goes on.
    algorithm: str | None = None
    revision: int | None = None
    #: True once "auto" has found noise. `x` is then the point that it believes best, and `value` estimates its mean.
    noisy: bool = False
    #: Of that estimate. NaN if it is not known yet.
    standard_error: float | None = None

    @property
    def fun(self) -> float:
        return self.value

    @property
    def nfev(self) -> int:
        return self.evaluations

    @property
    def success(self) -> bool:
        """Whether `x` is feasible. No black-box search can tell whether it is the optimum."""
        return self.feasible

    @property
    def message(self) -> str:
        return (
            MESSAGES.get(self.reason or "", "")
            + ("" if self.feasible else " No point was feasible.")
            + (" The objective is noisy, so the value is an estimate." if self.noisy else "")
        )


class _Search:
    """Serves the calls that Node makes during one search."""

    def __init__(
        self,
        functions: dict[str, Callable[[Any], Any]],
        options: dict[str, Any],
        signal: threading.Event | None,
    ) -> None:
        self.functions, self.options, self.signal = functions, options, signal
        self.raised: dict[int, BaseException] = {}
        self.ended: queue.SimpleQueue[dict[str, Any] | BaseException] = queue.SimpleQueue()
        #: The best point as Node last told it, for Ctrl-C.
        self.so_far: dict[str, Any] = {}

    def stopped(self) -> bool:
        return self.signal is not None and self.signal.is_set()

    def point(self, x: Any) -> Any:
        """A point or a batch, with the types that JSON has lost."""
        if isinstance(x, dict):
            return {name: self.variable(self.options["variables"][name], value) for name, value in x.items()}
        return list(map(self.point, x)) if x and isinstance(x[0], dict) else np.array(x, dtype=float)

    @staticmethod
    def variable(declared: Mapping[str, Any], value: Any) -> Any:
        if "choices" not in declared:
            return int(value) if declared.get("integer") else float(value)
        alike = (
            own
            for own in declared["choices"]
            if own == value and isinstance(own, bool) == isinstance(value, bool)
        )
        return next(alike, value)

    def best(self, found: dict[str, Any]) -> Best:
        x, value, violation = self.point(found["x"]), float(found["value"]), float(found["violation"])
        noisy = found.get("noisy", False)
        return Best(
            x,
            value,
            found["evaluations"],
            found["feasible"],
            violation,
            reason=found.get("reason"),
            skipped=found.get("skipped", 0),
            first_error=found.get("firstError"),
            algorithm=found.get("algorithm"),
            revision=found.get("revision"),
            noisy=noisy,
            standard_error=float(found["standardError"]) if noisy else None,
        )

    def failed(self, number: int, error: Exception) -> dict[str, Any]:
        if self.options.get("on_error") != "skip" or number == 0:
            self.raised[number] = error
        return {"id": number, "error": f"{type(error).__name__}: {error}", "stop": self.stopped()}

    def evaluate(self, number: int, name: str, x: Any, news: dict[str, Any]) -> dict[str, Any]:
        self.so_far.update(news)
        try:
            value = self.functions[name](self.point(x))
        except Exception as error:
            return self.failed(number, error)
        # A column of values, as from `keepdims`, is a list of them too.
        if isinstance(value, np.ndarray) and value.ndim == 2 and 1 in value.shape:
            value = value.ravel()
        return {"id": number, "value": value, "stop": self.stopped()}

    def start(self, number: int, name: str, x: Any) -> None:
        def work() -> None:
            try:
                self.ended.put(self.evaluate(number, name, x, {}))
            except BaseException as error:
                self.ended.put(error)

        # A call that hangs is left behind, and must not keep the interpreter alive.
        threading.Thread(target=work, daemon=True).start()

    def collect(self, news: dict[str, Any]) -> dict[str, Any]:
        self.so_far.update(news)
        answers: list[dict[str, Any]] = []
        with contextlib.suppress(queue.Empty):
            while True:
                answer = self.ended.get(block=not answers, timeout=POLL)
                if isinstance(answer, BaseException):
                    raise answer
                answers.append(answer)
        return {"answers": answers, "stop": self.stopped()}

    def fail(self, outcome: dict[str, Any]) -> NoReturn:
        """Raises the user's own exception, if there was one."""
        own = self.raised.get(outcome.get("id", -1))
        error = own or RuntimeError(_in_python(outcome["failure"]))
        x = self.point(outcome["x"]) if "x" in outcome else None
        best = self.best(outcome["best"]) if "best" in outcome else None
        for name, value in (("x", x), ("best", best)):
            vars(error).setdefault(name, value)
        if own and x is not None and hasattr(own, "add_note"):
            own.add_note(f"hyperde.minimize had called it with {x!r}")
        raise error


def _in_python(message: str) -> str:
    """Node's message, with our spelling of the options."""
    return re.sub(
        r"\b(on|time|equality)(Error|Evaluation|Limit|Tolerance)\b",
        lambda m: f"{m[1]}_{m[2].lower()}",
        message,
    )


def _records(resume: Any) -> Any:
    """Python's JSON has NaN and Infinity, which Node's does not read. A line that was cut off is passed on as it is."""
    if resume is None or isinstance(resume, (str, bytes, os.PathLike)):
        return resume
    records = list(resume)
    for k, record in enumerate(records):
        with contextlib.suppress(TypeError, ValueError):
            records[k] = json.loads(record)
    return records


def _refuse(keyword: str) -> NoReturn:
    known = list(inspect.signature(minimize).parameters)[:-1]
    meant = _scipy_forms.KEYWORDS.get(keyword) or ", ".join(difflib.get_close_matches(keyword, known, 1))
    remedy = f"Use {meant}" if meant else f"It has {', '.join(known)}"
    raise TypeError(f"hyperde.minimize has no option {keyword}. {remedy}.")


def minimize(
    fun: Callable[..., Any],
    bounds: Any = None,
    *,
    args: tuple[Any, ...] = (),
    variables: Mapping[str, Mapping[str, Any]] | None = None,
    algorithm: str | Callable[..., object] | None = None,
    params: Mapping[str, float | str] | None = None,
    evaluations: int | None = None,
    seed: int = 1,
    maximize: bool = False,
    integers: Sequence[int] | None = None,
    constraints: Any = None,
    equalities: Any = None,
    equality_tolerance: float | None = None,
    start: ArrayLike | Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
    x0: ArrayLike | None = None,
    batched: bool = False,
    on_error: Literal["fail", "skip"] = "fail",
    timeout: float | None = None,
    target: float | None = None,
    stall: int | None = None,
    time_limit: float | None = None,
    signal: threading.Event | None = None,
    concurrency: int | None = None,
    on_progress: Callable[[Best], object] | None = None,
    on_evaluation: Callable[[dict[str, Any]], object] | None = None,
    resume: Iterable[Mapping[str, Any] | str] | None = None,
    **unknown: NoReturn,
) -> Best:
    """Finds the smallest value of `fun(x, *args)`, or with `maximize` the largest.

    `bounds` has (lower, upper) for each coordinate. A point is feasible where `constraints` are at most 0 and
    `equalities` are 0; SciPy's constraints keep SciPy's meaning. `start`, or `x0`, is a point or a list of points.
    Setting the event `signal` ends the search. With `concurrency`, calls overlap in threads. If the result is
    `noisy`, its value is an estimate, with a `standard_error`. docs/library.md has the rest.

    An exception of your own functions is raised again, with the point as its `x` and the best so far as its `best`.
    The KeyboardInterrupt of Ctrl-C has that `best` too.
    """
    for keyword in unknown:
        _refuse(keyword)
    if not callable(fun) or inspect.iscoroutinefunction(fun):
        raise ValueError(f"The objective must be a function that returns a number, not {fun!r:.80}.")
    if start is not None and x0 is not None:
        raise ValueError("x0 is another name for start. Give one of them.")
    if signal is not None and not hasattr(signal, "is_set"):
        raise ValueError(f"signal must be a threading.Event, not {signal!r:.80}.")
    extra = args if isinstance(args, tuple) else (args,)
    functions: dict[str, Callable[[Any], Any]] = {"objective": (lambda x: fun(x, *extra)) if extra else fun}
    own = algorithm if callable(algorithm) else None
    # What Node must put in the place of each option that is no data.
    stubs: dict[str, Any] = {
        "objective": "objective",
        "algorithm": own is not None,
        "signal": signal is not None,
        "onProgress": on_progress is not None,
        "onEvaluation": on_evaluation is not None,
    }
    for kind, listed in _scipy_forms.functions(constraints, equalities).items():
        named = {f"{kind} {k}": function for k, function in enumerate(listed)}
        functions.update(named)
        stubs[kind] = list(named)
    options = {
        "bounds": _scipy_forms.pairs(bounds),
        "variables": variables,
        "algorithm": None if own else algorithm,
        "params": None if own else params,
        "evaluations": evaluations,
        "seed": seed,
        "maximize": maximize,
        "integers": integers,
        "equality_tolerance": equality_tolerance,
        "start": x0 if start is None else start,
        "batched": batched,
        "on_error": on_error,
        "timeout": timeout,
        "target": target,
        "stall": stall,
        "time_limit": time_limit,
        "concurrency": concurrency,
        "resume": _records(resume),
    }
    search = _Search(functions, options, signal)

    def told(listener: Any, news: object) -> bool:
        listener(news)
        return search.stopped()

    def optimize(lower: list[float], upper: list[float], budget: int) -> dict[str, Any]:
        assert own
        try:
            run_optimiser(
                own,
                lambda what, x: bridge.call(what, x, handlers=handlers),
                lower,
                upper,
                budget,
                seed,
                params or {},
            )
        except Exception as error:
            return search.failed(0, error)
        return {}

    handlers: _bridge.Handlers = {
        "evaluate": search.evaluate,
        "start": search.start,
        "collect": search.collect,
        "optimize": optimize,
        "on_progress": lambda found: told(on_progress, search.best(found)),
        "on_evaluation": lambda record: told(on_evaluation, _record(record)),
    }
    with _bridge.shared(any_environment=True) as bridge:
        try:
            outcome = bridge.call("minimize.search", camel_case(options), stubs, handlers=handlers)
        except KeyboardInterrupt as error:
            vars(error).setdefault("best", search.best(search.so_far) if search.so_far else None)
            raise
        except ValueError as error:
            if bridge.failure:
                raise
            raise ValueError(_in_python(str(error))) from None
    if "failure" in outcome:
        search.fail(outcome)
    best = search.best(outcome["best"])
    if own:
        best.algorithm = getattr(own, "__name__", type(own).__name__)
    return best


def _record(record: dict[str, Any]) -> dict[str, Any]:
    """It comes with NaN and the infinities as text."""
    for key in record.keys() & {"value", "violation"}:
        record[key] = float(record[key])
    for key in record.keys() & {"constraints", "equalities"}:
        record[key] = list(map(float, record[key]))
    return record
