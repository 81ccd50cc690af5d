"""Takes bounds and constraints in the forms of SciPy, without importing it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Function = Callable[[Any], Any]

#: For a keyword of SciPy's, ours.
KEYWORDS = {
    "callback": "on_progress",
    "integrality": "integers, a list of coordinates",
    "maxfev": "evaluations",
    "maxfun": "evaluations",
    "maxiter": "evaluations",
    "method": "algorithm",
    "options": "params",
    "rng": "seed",
    "strategy": "algorithm",
    "tol": "evaluations, target or stall",
    "vectorized": "batched, with a point per row",
    "workers": "concurrency",
}


def pairs(bounds: Any) -> Any:
    if hasattr(bounds, "lb"):
        return np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    return list(bounds) if isinstance(bounds, zip) else bounds


def _between(function: Function, lower: Any, upper: Any) -> tuple[list[Function], list[Function]]:
    """lower ≤ function(x) ≤ upper. Where the two are the same, it is an equality."""
    equal = np.equal(lower, upper)

    def parts(x: Any) -> Any:
        return np.broadcast_arrays(np.ravel(function(x)), lower, upper, equal)

    def excess(x: Any) -> Any:
        value, low, high, same = parts(x)
        below, above = ~same & (low > -np.inf), ~same & (high < np.inf)
        return np.concatenate([low[below] - value[below], value[above] - high[above]])

    def deviation(x: Any) -> Any:
        value, low, _, same = parts(x)
        return value[same] - low[same]

    return ([] if np.all(equal) else [excess]), ([deviation] if np.any(equal) else [])


def _split(given: Any, key: str) -> tuple[list[Function], list[Function]]:
    if callable(given):
        return ([given], []) if key == "constraints" else ([], [given])
    if isinstance(given, Mapping) and given.get("type") in ("eq", "ineq") and callable(given.get("fun")):
        # SciPy's "ineq" is met at 0 and above.
        return _between(
            lambda x: given["fun"](x, *given.get("args", ())), 0, 0 if given["type"] == "eq" else np.inf
        )
    if hasattr(given, "lb") and hasattr(given, "fun"):
        return _between(given.fun, given.lb, given.ub)
    if hasattr(given, "lb") and hasattr(given, "A"):
        return _between(lambda x: given.A @ x, given.lb, given.ub)
    met = "at most 0" if key == "constraints" else "0"
    raise ValueError(
        f"{key} must be functions that are {met} where x is feasible, or SciPy's constraints, not {given!r:.80}."
    )


def functions(constraints: Any, equalities: Any) -> dict[str, list[Function]]:
    """Those that must be at most 0, and those that must be 0."""
    found: dict[str, list[Function]] = {"constraints": [], "equalities": []}
    for key, given in (("constraints", constraints), ("equalities", equalities)):
        for item in [] if given is None else given if isinstance(given, (list, tuple)) else [given]:
            at_most, zero = _split(item, key)
            found["constraints"] += at_most
            found["equalities"] += zero
    return found
