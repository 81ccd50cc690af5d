"""Runs the peers on the practical problems, and adds what is missing to peers.csv. README.md has the method."""

import argparse
import contextlib
import csv
import time
import warnings
from importlib.metadata import version
from pathlib import Path

from peer_methods import PEERS
from peer_run import Finished, Problem, Run, Server

# COBYQA takes milliseconds of its own for each evaluation, so a long budget is cut for it.
LONG_BUDGET = 1200
COBYQA_EVALUATIONS = 500
FILE = Path(__file__).with_name("peers.csv")
COLUMNS = ["problem", "fingerprint", "peer", "gap", "runs", "note"]
# The order changes the cost alone: a good result early ends the other peers' runs sooner.
TRIED_FIRST = {
    "noise": ["pycma"],
    "inequalities": ["SLSQP", "COBYLA", "pycma", "DE"],
    "equalities": ["SLSQP", "COBYLA"],
    "integers": ["DE", "pycma"],
    "rugged": ["L-BFGS-B", "dual annealing", "pycma"],
}

Row = dict[str, str]


def run_once(server: Server, problem: Problem, peer: str, seed: int, evaluations: int) -> dict[str, float]:
    """The gap of the best point seen, under "", and with noise that of pycma's mean."""
    run = Run(server, problem, seed, evaluations)
    with contextlib.suppress(Finished):
        while not run.finished:
            PEERS[peer](run)
            run.restarts += 1
            run.seen.clear()
    gaps = {"": run.gap}
    if run.answers:
        _, mean = min(run.answers.values(), key=lambda answer: answer[0])
        gaps["mean"] = run.judge(mean)
    return gaps


def median_of(gaps: list[float], runs: int, to_beat: float | None) -> tuple[float, str] | None:
    """The median of all the runs, or a bound on it as soon as the rest cannot change the verdict."""
    majority = runs // 2 + 1
    if len(gaps) < majority:
        return None
    at_most, at_least = sorted(gaps)[majority - 1], sorted(gaps)[-majority]
    if at_most <= 1:
        return at_most, "at most"
    if len(gaps) == runs:
        return at_most, ""
    return (at_least, "at least") if to_beat is not None and at_least >= to_beat else None


def measure(server: Server, problem: Problem, peer: str, runs: int, to_beat: float | None) -> Row:
    is_cut = peer == "COBYQA" and problem.evaluations > LONG_BUDGET
    evaluations = COBYQA_EVALUATIONS if is_cut else problem.evaluations
    variants: dict[str, list[float]] = {}
    for seed in range(1, runs + 1):
        for variant, gap in run_once(server, problem, peer, seed, evaluations).items():
            variants.setdefault(variant, []).append(gap)
        if peer == "DIRECT" and problem.kind != "noise":
            decided = [(variants[""][0], "deterministic", "")]
            break
        decided = [
            (*median, name) for name, gaps in variants.items() if (median := median_of(gaps, runs, to_beat))
        ]
        if len(decided) == len(variants) or any(gap <= 1 for gap, _, _ in decided):
            break
    gap, *notes = min(decided)
    if is_cut:
        notes.append(f"cut at {evaluations}")
    cells = [
        problem.name,
        problem.fingerprint,
        peer,
        f"{gap:.5g}",
        f"{seed} of {runs}",
        "; ".join(filter(None, notes)),
    ]
    return dict(zip(COLUMNS, cells, strict=True))


def read_rows() -> list[Row]:
    lines = FILE.read_text(encoding="utf-8").splitlines() if FILE.exists() else []
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def write_rows(rows: list[Row]) -> None:
    with FILE.open("w", encoding="utf-8", newline="") as file:
        file.write(
            f"# {', '.join(f'{name} {version(name)}' for name in ('scipy', 'nlopt', 'cma', 'numpy'))}\n"
        )
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--set", default="tuning", choices=["tuning", "held-out", "all"])
    parser.add_argument("--only", default="", help="kinds or parts of names, with commas between them")
    parser.add_argument("--runs", default=11, type=int, help="an odd number")
    options = parser.parse_args()
    if options.runs < 1 or options.runs % 2 == 0:
        parser.error("--runs must be a positive odd number, so that one run is the median")
    warnings.simplefilter("ignore")
    rows = read_rows()
    with contextlib.closing(Server(options.set, options.only)) as server:
        for problem in server.problems:
            rows = [
                row
                for row in rows
                if row["problem"] != problem.name or row["fingerprint"] == problem.fingerprint
            ]
            for peer in dict.fromkeys([*TRIED_FIRST.get(problem.kind, []), *PEERS]):
                known = {row["peer"]: float(row["gap"]) for row in rows if row["problem"] == problem.name}
                to_beat = min(known.values(), default=None)
                if peer in known or (to_beat is not None and to_beat <= 1):
                    continue
                started = time.process_time()
                rows.append(measure(server, problem, peer, options.runs, to_beat))
                write_rows(rows)
                print(*rows[-1].values(), f"{time.process_time() - started:.1f} s", sep="\t", flush=True)


if __name__ == "__main__":
    main()
