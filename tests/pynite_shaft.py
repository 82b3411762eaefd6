"""The same shaft in Pynite: the oracle of the tests and the peer of the benchmark. SI base units."""

import math
from itertools import accumulate, pairwise

from Pynite import FEModel3D


def build_and_solve(segments, bearings, forces, lines, modulus):
    """Segments are (length, diameter, bore), forces (x, y, z) and lines (start, end, y, z)."""
    ends = [round(x, 9) for x in accumulate(length for length, *_ in segments)]
    marks = (0, *ends, *bearings, *(force[0] for force in forces), *(x for line in lines for x in line[:2]))
    names = {x: f"N{index}" for index, x in enumerate(sorted({round(x, 9) for x in marks}))}
    model = FEModel3D()
    model.add_material("steel", modulus, modulus / 2.6, 0.3, 0)
    for index, (_length, diameter, bore) in enumerate(segments):
        inertia = math.pi / 64 * (diameter**4 - bore**4)
        model.add_section(f"S{index}", math.pi / 4 * (diameter**2 - bore**2), inertia, inertia, 2 * inertia)
    for x, name in names.items():
        model.add_node(name, x, 0, 0)
    for a, b in pairwise(names):
        section = next(index for index, end in enumerate(ends) if b <= end)
        model.add_member(f"M{names[a]}", names[a], names[b], "steel", f"S{section}")
        for start, end, y, z in lines:
            if start <= (a + b) / 2 <= end:
                model.add_member_dist_load(f"M{names[a]}", "FY", y, y)
                model.add_member_dist_load(f"M{names[a]}", "FZ", z, z)
    for index, x in enumerate(bearings):
        model.def_support(names[round(x, 9)], index == 0, True, True, index == 0, False, False)
    for x, y, z in forces:
        model.add_node_load(names[round(x, 9)], "FY", y)
        model.add_node_load(names[round(x, 9)], "FZ", z)
    model.analyze_linear(check_stability=False, sparse=False)
    return model, names


def solve_with_pynite(segments, bearings, forces, lines, modulus):
    model, names = build_and_solve(segments, bearings, forces, lines, modulus)
    nodes, combo = [model.nodes[name] for name in names.values()], "Combo 1"
    held = [model.nodes[names[round(x, 9)]] for x in bearings]
    return {
        "x": list(names),
        "reactions": [(node.RxnFY[combo], node.RxnFZ[combo]) for node in held],
        "deflections": [(node.DY[combo], node.DZ[combo]) for node in nodes],
        "slopes": [math.hypot(node.RY[combo], node.RZ[combo]) for node in nodes],
        "moments": [math.hypot(bar.moment("My", 0), bar.moment("Mz", 0)) for bar in model.members.values()],
    }
