"""The twelve peers. Each function is one descent or search, which peers.py restarts until the run is finished."""

import contextlib
from collections.abc import Callable
from functools import partial
from typing import Any

import cma
import nlopt
import numpy as np
from peer_run import EQUALITY_TOLERANCE, HUGE, Finished, Run, Vector
from scipy import optimize

X_TOLERANCE = 1e-8
F_TOLERANCE = 1e-12
# These methods reach an active constraint from outside, and would end infeasible by a rounding error.
MARGIN = 1e-7


def unit_cube(run: Run) -> Any:
    return optimize.Bounds(np.zeros(run.dimension), np.ones(run.dimension))


def local_search(run: Run, method: str, f: Callable[[Vector], float], u: Vector, **options: object) -> None:
    constraints = []
    if method in ("SLSQP", "COBYQA"):
        if run.problem.constraints:
            constraints.append(optimize.NonlinearConstraint(lambda u: run.values(u).g, -np.inf, -MARGIN))
        if run.problem.equalities:
            constraints.append(optimize.NonlinearConstraint(lambda u: run.values(u).h, 0, 0))
    optimize.minimize(f, u, method=method, bounds=unit_cube(run), constraints=constraints, options=options)


def slsqp(run: Run) -> None:
    u = run.first_point()
    # Its first Hessian is the identity, which suits values near 1.
    scale = (abs(run.objective(u)) or 1) if run.constrained else 1
    local_search(run, "SLSQP", lambda u: run.objective(u) / scale, u, ftol=F_TOLERANCE, maxiter=500)


def lbfgsb(run: Run) -> None:
    local_search(
        run, "L-BFGS-B", run.penalised, run.first_point(), ftol=F_TOLERANCE, gtol=1e-10, maxfun=run.left
    )


def cobyqa(run: Run) -> None:
    radii = {"initial_tr_radius": run.first_step(), "final_tr_radius": X_TOLERANCE}
    local_search(run, "COBYQA", run.objective, run.first_point(), maxfev=run.left + 1, **radii)


def nelder_mead(run: Run) -> None:
    u = run.first_point()
    simplex = np.vstack([u, u + np.diag(np.where(u < 0.5, 1, -1) * run.first_step())])
    limits = {"xatol": X_TOLERANCE, "fatol": np.inf, "maxfev": run.left + 1}
    local_search(run, "Nelder-Mead", run.penalised, u, initial_simplex=simplex, adaptive=True, **limits)


def direct(run: Run) -> None:
    if run.from_start:
        run.values(run.first_point())
    optimize.direct(
        run.penalised, unit_cube(run), maxfun=run.left + 1, maxiter=run.left, vol_tol=0, len_tol=0
    )
    # A restart would repeat the same points.
    raise Finished


def dual_annealing(run: Run) -> None:
    optimize.dual_annealing(run.penalised, unit_cube(run), x0=run.first_point(), rng=run.next_seed())


def differential_evolution(run: Run) -> None:
    """In the problem's own box, which `integrality` needs. The method does not depend on the scale."""
    problem = run.problem
    constraints = []
    if problem.constraints:
        constraints.append(optimize.NonlinearConstraint(lambda x: run.values(run.to_cube(x)).g, -np.inf, 0))
    if problem.equalities:
        band = -EQUALITY_TOLERANCE, EQUALITY_TOLERANCE
        constraints.append(optimize.NonlinearConstraint(lambda x: run.values(run.to_cube(x)).h, *band))
    optimize.differential_evolution(
        lambda x: run.objective(run.to_cube(x)),
        problem.bounds,
        # The default of 15·D members would leave a small budget only a few generations.
        popsize=int(np.clip(problem.evaluations / run.dimension / 40, 3, 15)),
        tol=1e-6,
        polish=False,
        # With integers the same point often returns, and counts again in each generation.
        callback=lambda intermediate_result: run.seen.clear(),
        x0=problem.start if run.from_start else None,
        constraints=constraints,
        integrality=np.isin(np.arange(run.dimension), problem.integers),
        rng=run.next_seed(),
    )


def with_nlopt(algorithm: int, run: Run) -> None:
    nlopt.srand(run.next_seed())
    search = nlopt.opt(algorithm, run.dimension)
    search.set_lower_bounds(0)
    search.set_upper_bounds(1)
    search.set_initial_step(run.first_step())
    search.set_xtol_abs(X_TOLERANCE)
    search.set_maxeval(run.left + 1)
    native = algorithm in (nlopt.LN_COBYLA, nlopt.GN_ISRES)
    margin = MARGIN if algorithm == nlopt.LN_COBYLA else 0
    problem = run.problem

    # An exception must not pass through NLopt.
    def guarded(function: Callable[[Vector], float | Vector], u: Vector) -> float | Vector:
        try:
            return function(u)
        except Finished:
            search.force_stop()
            return HUGE

    search.set_min_objective(lambda u, _: guarded(run.objective if native else run.penalised, u))
    if native and problem.constraints:
        search.add_inequality_mconstraint(
            lambda out, u, _: np.copyto(out, guarded(lambda u: run.values(u).g + margin, u)),
            np.zeros(problem.constraints),
        )
    if native and problem.equalities:
        search.add_equality_mconstraint(
            lambda out, u, _: np.copyto(out, guarded(lambda u: run.values(u).h, u)),
            np.full(problem.equalities, EQUALITY_TOLERANCE),
        )
    with contextlib.suppress(nlopt.RoundoffLimited, nlopt.ForcedStop):
        search.optimize(run.first_point())


def pycma(run: Run) -> None:
    """IPOP-CMA-ES, with the package's augmented Lagrangian for constraints."""

    def inequalities(u: Vector) -> list[float]:
        values = run.values(u)
        return [*values.g, *(values.h - EQUALITY_TOLERANCE), *(-values.h - EQUALITY_TOLERANCE)]

    u = run.first_point()
    if run.from_start:
        run.values(u)
    options = {
        "bounds": [0, 1],
        "popsize": (4 + int(3 * np.log(run.dimension))) * 2**run.restarts,
        "seed": run.next_seed(),
        "tolx": X_TOLERANCE,
        "verbose": -9,
    }
    if run.problem.integers:
        # Keeps a rounded coordinate from freezing, as the package does for integers of step 1.
        floor = min(0.2, 2 / run.dimension) / run.width
        options["minstd"] = np.where(np.isin(np.arange(run.dimension), run.problem.integers), floor, 0)
    search = cma.CMAEvolutionStrategy(u, run.first_step(), options)
    f: Any = (
        cma.ConstrainedFitnessAL(run.objective, inequalities, logging=0, archives=())
        if run.constrained
        else run.objective
    )
    while not search.stop():
        points = search.ask()
        values = [f(point) for point in points]
        search.tell(points, values)
        if run.constrained:
            f.update(search)
        if run.problem.kind == "noise":
            run.answers[run.restarts] = float(np.median(values)), search.result.xfavorite


# The cheap ones first.
PEERS: dict[str, Callable[[Run], None]] = {
    "BOBYQA": partial(with_nlopt, nlopt.LN_BOBYQA),
    "SLSQP": slsqp,
    "L-BFGS-B": lbfgsb,
    "Subplex": partial(with_nlopt, nlopt.LN_SBPLX),
    "Nelder-Mead": nelder_mead,
    "COBYLA": partial(with_nlopt, nlopt.LN_COBYLA),
    "DIRECT": direct,
    "pycma": pycma,
    "DE": differential_evolution,
    "dual annealing": dual_annealing,
    "ISRES": partial(with_nlopt, nlopt.GN_ISRES),
    "COBYQA": cobyqa,
}
