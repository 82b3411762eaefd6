"""The beam solver against Pynite, and the worked sheet against handcalcs."""

import math
import statistics
import sys
import time
from math import sqrt
from pathlib import Path

from handcalcs.decorator import handcalc

import mechcalc as mc

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from pynite_shaft import build_and_solve

INCH, LBF = 0.0254, 4.4482216152605
STEPS = [(3, 1.8), (7.5, 3.4), (2, 3.74), (12, 5), (11, 4.4), (2.5, 3.15)]
BEARINGS = [11.5, 36.5]
FORCES = [(1.5, -1050, -382), (26.5, -2100, 764)]


def solve_with_mechcalc():
    shaft = mc.Shaft(
        segments=[(f"{length} in", f"{diameter} in") for length, diameter in STEPS],
        bearings=[f"{x} in" for x in BEARINGS],
        loads=[mc.Force(at=f"{x} in", y=f"{y} lbf", z=f"{z} lbf") for x, y, z in FORCES],
        material="S45C",
    )
    return shaft.reactions()[0].y.magnitude


def solve_with_pynite():
    model, names = build_and_solve(
        [(length * INCH, diameter * INCH, 0) for length, diameter in STEPS],
        [x * INCH for x in BEARINGS],
        [(x * INCH, y * LBF, z * LBF) for x, y, z in FORCES],
        [],
        205.94e9,
    )
    return model.nodes[names[round(BEARINGS[0] * INCH, 9)]].RxnFY["Combo 1"]


def sheet_with_mechcalc():
    return mc.shafts.sularso(
        power="0.75 kW",
        speed="240 rpm",
        tensile_strength="66 kgf/mm²",
        moment="7980 kgf·mm",
        fc=1.5,
        sf1=5,
        sf2=1.5,
        km=1.5,
        kt=1.2,
    )._repr_html_()


@handcalc()
def sheet_with_handcalcs(P, n, sigma_B, M, f_c, Sf_1, Sf_2, K_m, K_t):
    P_d = f_c * P
    T = 974000 * P_d / n
    tau_a = sigma_B / (Sf_1 * Sf_2)
    d_min = (5.1 / tau_a * sqrt((K_m * M) ** 2 + (K_t * T) ** 2)) ** (1 / 3)  # noqa: F841


def compare(title, ours, peer, peer_name, rounds=30):
    """Medians of runs that take turns, so that both meet the same load on the machine."""
    times = {ours: [], peer: []}
    for _ in range(rounds):
        for function, spent in times.items():
            function()  # refill the processor's caches, which the other has just emptied
            start = time.perf_counter()
            function()
            spent.append(time.perf_counter() - start)
    mine, theirs = (1000 * statistics.median(spent) for spent in times.values())
    print(f"{title}: {mine:.2f} ms; {peer_name} {theirs:.1f} ms; {theirs / mine:.0f} times as fast")


def main():
    assert math.isclose(solve_with_mechcalc(), solve_with_pynite(), rel_tol=1e-6)
    compare("Stepped shaft in two planes", solve_with_mechcalc, solve_with_pynite, "Pynite")
    givens = (0.75, 240, 66, 7980, 1.5, 5, 1.5, 1.5, 1.2)
    compare(
        "Worked sheet of four formulas",
        sheet_with_mechcalc,
        lambda: sheet_with_handcalcs(*givens),
        "handcalcs",
    )


if __name__ == "__main__":
    main()
