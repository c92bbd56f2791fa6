"""The items of panelcheck's CSV report, with pandas. It checks nothing about its input.

Usage: pandas-lot.py READINGS OUTPUT [required], where "required" leaves out all but the twelve required items.
"""
import resource
import sys

import numpy as np
import pandas as pd

TYPICAL = {"red": (0.670, 0.308), "green": (0.266, 0.655), "blue": (0.151, 0.052), "white": (0.280, 0.290)}
GAMUTS = {
    "Ntsc": [(0.67, 0.33), (0.21, 0.71), (0.14, 0.08)],
    "Srgb": [(0.64, 0.33), (0.30, 0.60), (0.15, 0.06)],
    "P3": [(0.68, 0.32), (0.265, 0.69), (0.15, 0.06)],
    "Bt2020": [(0.708, 0.292), (0.17, 0.797), (0.131, 0.046)],
}


def edges(corners):
    return zip(corners, corners[1:] + corners[:1])


def area(corners):
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in edges(corners)) / 2


def edges_inside(triangle, window):
    """The shoelace terms of the parts of a triangle's edges that lie in the window."""
    total = 0
    for p, q in edges(triangle):
        start, end = 0, 1
        for a, b in edges(window):
            at_p, at_q = ((b[0] - a[0]) * (r[1] - a[1]) - (b[1] - a[1]) * (r[0] - a[0]) for r in (p, q))
            cut = at_p / (at_p - at_q + 1e-300)
            start, end = np.where(at_q > at_p, np.maximum(start, cut), start), np.where(at_q <= at_p, np.minimum(end, cut), end)
        total += np.maximum(0, end - start) * (p[0] * q[1] - q[0] * p[1]) / 2
    return total


def add_other_items(out):
    measured = [out[[colour + "X", colour + "Y"]].to_numpy().T for colour in ("red", "green", "blue")]
    out["gamutNtsc"] = 100 * area(measured) / area(GAMUTS["Ntsc"])
    for name, gamut in GAMUTS.items():
        out["gamutCoverage" + name] = 100 * (edges_inside(measured, gamut) + edges_inside(gamut, measured)) / area(gamut)
    # McCamy's cubic, and the distance to Krystek's locus there: quicker and rougher than panelcheck's method.
    n = (out.whiteX - 0.3320) / (0.1858 - out.whiteY)
    t = out["cct"] = 449 * n**3 + 3525 * n**2 + 6823.3 * n + 5520.33
    divisor = 12 * out.whiteY - 2 * out.whiteX + 3
    du = 4 * out.whiteX / divisor - (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t**2) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t**2)
    dv = 6 * out.whiteY / divisor - (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t**2) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t**2)
    out["duv"] = np.sign(dv) * np.hypot(du, dv)


readings = pd.read_csv(sys.argv[1], dtype={"serial": str, "point": str})
table = readings.pivot_table(index="serial", columns=["pattern", "point"], values=["Lv", "x", "y"])
lv = table["Lv"]
out = pd.DataFrame({
    "luminance": lv["white", "5"],
    "contrast": lv["white", "5"] / lv["black", "5"],
    "whiteVariation": lv["white"].max(axis=1) / lv["white"].min(axis=1),
    "crosstalk": ((lv["crosstalk-white"] - lv["crosstalk-base"]).abs() / lv["crosstalk-base"] * 100).max(axis=1),
})
ok = (out.luminance >= 280) & (out.contrast >= 3360) & (out.whiteVariation <= 1.3) & (out.crosstalk <= 4)
for colour, typical in TYPICAL.items():
    for axis, value in zip("xy", typical):
        out[colour + axis.upper()] = table[axis, colour, "5"]
        ok &= (table[axis, colour, "5"] - value).abs() <= 0.03 + 1e-12
if sys.argv[3:] != ["required"]:
    add_other_items(out)
out["verdict"] = np.where(ok, "pass", "fail")
out.to_csv(sys.argv[2])
print(f"{ok.sum()} pass")
print(f"peak KB {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}", file=sys.stderr)
