"""Writes simulated.csv, and expected.json with what NumPy and SciPy make of it. Shares no code with NetworkSpeed.

The frontier uses SciPy's own density and a numerical Hessian. Run it in this folder.
"""
import json

import numpy as np
from scipy import optimize, stats

SITES, VEHICLES = 16, 40
random = np.random.default_rng(5)
radius = np.where(np.arange(SITES) % 4 == 3, np.nan, np.round(np.geomspace(40, 600, SITES)))
grade = np.round(random.uniform(-8, 8, SITES), 1)
curve = np.isfinite(radius) * 1.0
ln_radius = np.log(np.nan_to_num(radius, nan=1))
ones = np.ones(SITES)
frontier = 4.45 - 0.9 * curve + 0.14 * ln_radius - 0.05 * (grade >= 4)
shape = (SITES, VEHICLES)
speeds = np.round(np.exp(frontier[:, None] + random.normal(0, 0.08, shape) - random.exponential(1 / 7, shape)))
v85 = np.percentile(speeds, 85, axis=1)

with open("simulated.csv", "w") as csv:
    csv.write("site,direction,speed_kmh,radius_m,grade_pct\n")
    for site in range(SITES):
        for speed in speeds[site]:
            csv.write(f"{site + 1},up,{speed:g},{radius[site]:g},{grade[site]:g}\n".replace("nan", ""))


def table(names, values, covariance, freedom=np.inf):
    errors = np.sqrt(np.diag(covariance))
    return {name: [value, error, 2 * stats.t.sf(abs(value / error), freedom)] for name, value, error in zip(names, values, errors)}


def least_squares(columns, observed):
    values, squares = np.linalg.lstsq(columns, observed, rcond=None)[:2]
    freedom = SITES - columns.shape[1]
    return values, squares[0] / freedom * np.linalg.inv(columns.T @ columns), freedom


def fit_frontier():
    columns = np.column_stack([ones, curve, ln_radius, grade >= 4, grade <= -4])

    def cost(p):
        below = (columns @ p[:5])[:, None] - np.log(speeds)
        return -stats.exponnorm.logpdf(below, 1 / (p[5] * p[6]), scale=p[6]).sum()

    best = np.array([4.4, -0.8, 0.1, 0, 0, 6, 0.1])
    for _ in range(4):
        best = optimize.minimize(cost, best, method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12, "maxfev": 20000}).x
    steps = np.eye(7) * 1e-4
    hessian = [[(cost(best + a + b) - cost(best + a - b) - cost(best - a + b) + cost(best - a - b)) / 4e-8 for a in steps] for b in steps]
    return table(["constant", "curve", "ln_radius", "upgrade", "downgrade", "theta", "sigma_v"], best, np.linalg.inv(hessian))


def fit_nonlinear():
    def model(_, b, a, c, d):
        return b + a * curve * np.exp(-d * ln_radius) + c * grade

    values, covariance = optimize.curve_fit(model, ones, v85, [85, -300, 0, 0.6], xtol=1e-13, ftol=1e-13)
    return table(["constant", "inverse_radius_power", "grade", "radius_exponent"], values, covariance, SITES - 4)


def fit_components(kept):
    inputs = np.column_stack([curve * np.exp(-ln_radius), abs(grade), grade > 0])
    weights = np.linalg.eigh(np.corrcoef(inputs.T))[1][:, ::-1][:, :kept] / inputs.std(axis=0)[:, None]
    values, covariance, freedom = least_squares(np.column_stack([ones, (inputs - inputs.mean(axis=0)) @ weights]), v85)
    back = np.block([[np.ones((1, 1)), -(inputs.mean(axis=0) @ weights)[None]], [np.zeros((3, 1)), weights]])
    return table(["constant", "inverse_radius", "absolute_grade", "uphill"], back @ values, back @ covariance @ back.T, freedom)


expected = {
    "frontier": fit_frontier(),
    "log-linear": table(["constant", "curve", "ln_radius"], *least_squares(np.column_stack([ones, curve, ln_radius]), np.log(v85))),
    "nonlinear": fit_nonlinear(),
    "pca": fit_components(3),
    "pca-2": fit_components(2),
}
with open("expected.json", "w") as file:
    file.write("{\n" + ",\n".join(f'  "{name}": {json.dumps(fit)}' for name, fit in expected.items()) + "\n}\n")
print("V85 / Vmax with noise:", np.exp(-stats.exponnorm.ppf(0.15, 1 / (5.88 * 0.149), scale=0.149)))
