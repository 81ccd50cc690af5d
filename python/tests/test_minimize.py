import json
import math
import random
import threading
import time

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint
from support import run

import hyperde
from hyperde._node import ROOT, find_node

BOX = [(-5, 5)] * 2


def bowl(x):
    return (x[0] - 1) * (x[0] - 1) + x[1] * x[1]


def test_it_finds_what_javascript_finds():
    source = """import { minimize } from './dist/index.js';
        const options = { bounds: [[-5, 5], [-5, 5]], evaluations: 300, algorithm: 'de', seed: 4, params: { F: 0.7 } };
        console.log(JSON.stringify(await minimize(([a, b]) => (a - 1) * (a - 1) + b * b, options)));"""
    expected = json.loads(run(find_node(), "--input-type=module", "-e", source, cwd=ROOT).stdout)
    options = {"evaluations": 300, "algorithm": "de", "seed": 4, "params": {"F": 0.7}}
    for best in [
        hyperde.minimize(bowl, BOX, **options),
        hyperde.minimize(bowl, Bounds([-5, -5], 5), concurrency=3, **options),
        hyperde.minimize(lambda rows: bowl(rows.T), np.array(BOX), batched=True, **options),
    ]:
        assert (best.x.tolist(), best.value) == (expected["x"], expected["value"])
        assert (best.fun, best.nfev, best.success, best.reason) == (best.value, 300, True, "budget")


def test_args_start_and_target():
    best = hyperde.minimize(lambda x, c: bowl(x) + c, BOX, args=(2,), x0=np.array([1, 0]), target=2)
    assert (best.x.tolist(), best.value, best.evaluations, best.reason) == ([1, 0], 2, 1, "target")


@pytest.mark.parametrize(
    "options",
    [
        {"constraints": lambda x: [2 - x[0]]},
        {"constraints": [lambda x: 2 - x[0], lambda x: x[1] - 3]},
        {"constraints": {"type": "ineq", "fun": lambda x, least: x[0] - least, "args": (2,)}},
        {"constraints": NonlinearConstraint(lambda x: x, [2, -np.inf], [4, 3])},
        {"constraints": LinearConstraint([[1, 0], [0, 1]], [2, 0], [np.inf, 0])},
        {"constraints": [{"type": "eq", "fun": lambda x: x[0] - 2}]},
        {"equalities": lambda x: x[0] - 2, "equality_tolerance": 1e-6},
    ],
)
def test_constraints(options):
    best = hyperde.minimize(bowl, BOX, evaluations=1500, **options)
    assert best.feasible
    assert best.x == pytest.approx([2, 0], abs=0.01)


def test_variables_keep_their_types():
    variables = {
        "rate": {"min": 1e-3, "max": 1, "scale": "log"},
        "layers": {"min": 1, "max": 8, "integer": True},
        "width": {"choices": [1.0, 2.0]},
    }
    seen = set()

    def score(x):
        seen.add(tuple(map(type, x.values())))
        return sum(x.values())

    best = hyperde.minimize(score, variables=variables, maximize=True, evaluations=600)
    assert best.x == {"rate": pytest.approx(1, abs=0.01), "layers": 8, "width": 2}
    assert seen == {(float, int, float)}


def test_recording_and_resuming():
    def holed(x):
        calls.append(x)
        return math.nan if x[0] < -3 else math.inf if x[1] > 4 else bowl(x)

    calls, records = [], []
    whole = hyperde.minimize(holed, BOX, evaluations=200, algorithm="de", on_evaluation=records.append)
    assert any(math.isnan(record["value"]) for record in records[:150])
    for kept in [records[:150], [*map(json.dumps, records[:150]), '{"evaluation": 15', ""]]:
        calls.clear()
        resumed = hyperde.minimize(holed, BOX, evaluations=200, algorithm="de", resume=kept)
        assert (len(calls), resumed.value) == (50, whole.value)


def test_the_users_exception_is_raised_again():
    def fragile(x):
        return 1 // 0 if x[0] > 4 else bowl(x)

    with pytest.raises(ZeroDivisionError) as caught:
        hyperde.minimize(fragile, BOX, algorithm="de", start=[0, 0])
    assert caught.traceback[-1].name == "fragile"
    assert caught.value.x[0] > 4
    assert caught.value.best.value <= 1
    best = hyperde.minimize(fragile, BOX, algorithm="de", evaluations=300, on_error="skip")
    assert best.skipped > 0
    assert "ZeroDivisionError" in best.first_error
    with pytest.raises(RuntimeError, match="must return a number"):
        hyperde.minimize(lambda x: None, BOX)


def test_ways_to_stop():
    signal, seen = threading.Event(), []

    def watch(best):
        seen.append(best.value)
        if best.value < 1:
            signal.set()

    assert hyperde.minimize(bowl, BOX, signal=signal, on_progress=watch).reason == "aborted"
    assert seen == sorted(seen, reverse=True)
    assert hyperde.minimize(bowl, BOX, evaluations=10**8, time_limit=0.1).reason == "time"

    def interrupted(x):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        hyperde.minimize(interrupted, BOX, on_error="skip")
    assert caught.value.best is None
    assert hyperde.minimize(bowl, BOX, evaluations=5).evaluations == 5


def test_stall():
    best = hyperde.minimize(lambda x: 1, BOX, stall=20)
    assert (best.reason, best.evaluations) == ("stall", 21)
    assert "stopped improving" in best.message


@pytest.mark.parametrize("concurrency", [1, 2])
def test_ctrl_c_keeps_the_best_point(concurrency):
    def interrupted(x):
        if x[0] == 4:
            raise KeyboardInterrupt
        return bowl(x)

    with pytest.raises(KeyboardInterrupt) as caught:
        hyperde.minimize(interrupted, BOX, start=[[3, 0], [2, 0], [4, 0]], concurrency=concurrency)
    best = caught.value.best
    assert (best.x.tolist(), best.value, best.evaluations) == ([2, 0], 1, 2)


def test_noise():
    draws, seen = np.random.default_rng(1), []
    best = hyperde.minimize(lambda x: bowl(x) + draws.normal(), BOX, evaluations=400, on_progress=seen.append)
    assert best.noisy
    assert abs(best.value - bowl(best.x)) < 4 * best.standard_error
    assert (seen[-1].value, seen[-1].standard_error) == (best.value, best.standard_error)

    def interrupt(found):
        if found.noisy and found.evaluations > 200:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        hyperde.minimize(lambda x: bowl(x) + draws.normal(), BOX, evaluations=400, on_progress=interrupt)
    assert caught.value.best.noisy


def test_several_starts():
    rows = [[1.5, 2], [-3, 0.25], [0, 0]]
    named = [{"a": 0.5}, {"a": 0.25}]
    for options, expected in [
        ({"bounds": BOX, "start": np.array(rows)}, rows),
        ({"bounds": BOX, "x0": [np.array(row) for row in rows]}, rows),
        ({"variables": {"a": {"min": 0, "max": 1}}, "start": tuple(named)}, named),
    ]:
        records = []
        hyperde.minimize(lambda x: 0, evaluations=9, on_evaluation=records.append, **options)
        assert [record["x"] for record in records[: len(expected)]] == expected
    with pytest.raises(ValueError, match=r"start\[1\] must be 2 numbers inside"):
        hyperde.minimize(bowl, BOX, start=np.array([[0, 0], [0, 6]]))


def test_revisions():
    def search(**options):
        records = []
        return hyperde.minimize(bowl, BOX, evaluations=60, on_evaluation=records.append, **options), records

    best, records = search()
    assert (best.algorithm, best.noisy, best.standard_error) == ("auto", False, None)
    assert {record["revision"] for record in records} == {best.revision}
    earlier = [{**record, "revision": best.revision - 1} for record in records[:25]]
    resumed, new = search(resume=earlier)
    assert (resumed.evaluations, len(new)) == (60, 35)
    assert resumed.value <= min(record["value"] for record in earlier)
    old, records = search(algorithm="hyperde3")
    resumed, new = search(resume=records[:25])
    assert (resumed.algorithm, resumed.revision, resumed.value, len(new)) == ("hyperde3", None, old.value, 35)


def test_calls_overlap_and_one_that_hangs_is_left_behind():
    meeting, release = threading.Barrier(4), threading.Event()

    def together(x):
        meeting.wait(20)
        return bowl(x)

    assert hyperde.minimize(together, BOX, evaluations=8, algorithm="de", concurrency=4).evaluations == 8

    def hanging(x):
        return release.wait() if x[0] == 5 else bowl(x)

    options = {"start": [5, 5], "concurrency": 2, "timeout": 0.5, "on_error": "skip"}
    assert hyperde.minimize(hanging, BOX, evaluations=20, algorithm="de", **options).skipped >= 1
    release.set()


def test_a_slow_call_fails_when_it_returns():
    with pytest.raises(RuntimeError, match=r"within 0\.01 s"):
        hyperde.minimize(lambda x: time.sleep(0.05) or 0, BOX, timeout=0.01)


def test_an_optimiser_of_ones_own():
    def sampler(f, lower, upper, budget, rows):
        while True:
            f(np.random.uniform(lower, upper, (rows, 2)))
            f([random.random(), np.random.default_rng().random()])

    before = random.getstate(), np.random.get_state()[1].tolist()
    first, second, other = (
        hyperde.minimize(bowl, BOX, algorithm=sampler, params={"rows": 7}, evaluations=100, seed=seed)
        for seed in (1, 1, 2)
    )
    assert (first.evaluations, first.algorithm) == (100, "sampler")
    assert first.value == second.value != other.value
    assert before == (random.getstate(), np.random.get_state()[1].tolist())
    with pytest.raises(RuntimeError, match="outside"):
        hyperde.minimize(bowl, BOX, algorithm=lambda f, lower, upper, budget: f(2 * upper))
    with pytest.raises(ZeroDivisionError):
        hyperde.minimize(lambda x: 1 // 0, BOX, algorithm=sampler, params={"rows": 1})


def test_an_objective_may_use_hyperde_itself():
    def outer(x):
        return hyperde.minimize(lambda y: bowl(y) + bowl(x), BOX, evaluations=3, start=[1, 0]).value

    assert hyperde.minimize(outer, BOX, evaluations=4, start=[1, 0]).value == 0


def test_bad_options():
    with pytest.raises(TypeError, match="Use evaluations"):
        hyperde.minimize(bowl, BOX, maxiter=5)
    with pytest.raises(ValueError, match="time_limit"):
        hyperde.minimize(bowl, BOX, time_limit=-1)
    with pytest.raises(ValueError, match=r"bounds\[0\]"):
        hyperde.minimize(bowl, [(0, np.inf)])
