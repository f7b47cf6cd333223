"""The baseline for control.mjs: SciPy's L-BFGS-B on a piecewise-linear control, with adjoint gradients.

It reads one problem as JSON and prints, for each way of integrating, the fastest setting that reaches J to the target.
"""
import json
import math
import sys
import time
import warnings

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import minimize

INTERVALS = [25, 35, 50, 70, 100, 140, 200, 280, 400, 560, 800]
STOPS = [1e-6, 1e-7, 1e-8, 1e-9, 1e-10]
# A looser tolerance leaves the gradients too rough for L-BFGS-B to reach the target.
ODE_TOLERANCE = 1e-7
REPEATS = 3

problem = json.load(sys.stdin)
functions = {"math": math}
exec(problem["source"], functions)
# Plain floats are several times faster than NumPy arrays of this size.
rates, slopes, jacobian = functions["rates"], functions["slopes"], functions["jacobian"]
start, horizon, bounds = problem["initial"], problem["horizon"], problem["bounds"]
n, m = len(start), len(bounds)


def runge_kutta(nodes):
    """Classical fourth-order steps from node to node, and their exact adjoint."""
    h = horizon / (len(nodes) - 1)
    half, third, sixth = h / 2, h / 3, h / 6
    u, mid = nodes.tolist(), ((nodes[1:] + nodes[:-1]) / 2).tolist()
    x, total, stages = start, 0.0, []
    for k, um in enumerate(mid):
        t = k * h
        a = rates(t, x, u[k])
        x2 = [v + half * r for v, r in zip(x, a)]
        b = rates(t + half, x2, um)
        x3 = [v + half * r for v, r in zip(x, b)]
        c = rates(t + half, x3, um)
        x4 = [v + h * r for v, r in zip(x, c)]
        d = rates(t + h, x4, u[k + 1])
        stages.append((x, x2, x3, x4))
        x = [v + sixth * (p + s) + third * (q + r) for v, p, q, r, s in zip(x, a, b, c, d)]
        total += sixth * (a[n] + d[n]) + third * (b[n] + c[n])
    costate, rows = [0.0] * n, []
    for k in range(len(mid) - 1, -1, -1):
        t = k * h
        x1, x2, x3, x4 = stages[k]
        d = slopes(t + h, x4, u[k + 1], costate)
        c = slopes(t + half, x3, mid[k], [v + half * r for v, r in zip(costate, d)])
        b = slopes(t + half, x2, mid[k], [v + half * r for v, r in zip(costate, c)])
        a = slopes(t, x1, u[k], [v + h * r for v, r in zip(costate, b)])
        costate = [v + sixth * (p + s) + third * (q + r) for v, p, q, r, s in zip(costate, a, b, c, d)]
        rows.append((a[n:], b[n:], c[n:], d[n:]))
    a, b, c, d = np.array(rows[::-1]).transpose(1, 0, 2)
    gradient = np.zeros_like(nodes)
    gradient[:-1] += sixth * (a + b + c)
    gradient[1:] += sixth * (b + c + d)
    return total, gradient


def lsoda(nodes):
    """LSODA forwards for the states and backwards for the costates, each with its Jacobian."""
    count = len(nodes) - 1
    times = np.linspace(0, horizon, 2 * count + 1)
    u = nodes.tolist()

    def between(rows, t):
        place = min(max(t / horizon, 0.0), 1.0) * (len(rows) - 1)
        k = min(int(place), len(rows) - 2)
        share = place - k
        return [p + share * (q - p) for p, q in zip(rows[k], rows[k + 1])]

    options = {"tfirst": True, "rtol": ODE_TOLERANCE, "atol": ODE_TOLERANCE * 1e-2, "mxstep": 100000}
    path = odeint(
        lambda t, y: rates(t, y.tolist(), between(u, t)),
        start + [0.0],
        times,
        Dfun=lambda t, y: jacobian(t, y.tolist(), between(u, t)),
        tcrit=[horizon],
        **options,
    )
    x = path.tolist()
    costates = odeint(
        lambda s, y: slopes(horizon - s, between(x, horizon - s), between(u, horizon - s), y.tolist())[:n],
        [0.0] * n,
        times,
        Dfun=lambda s, y: np.array(jacobian(horizon - s, between(x, horizon - s), between(u, horizon - s)))[:n, :n].T,
        tcrit=[horizon],
        **options,
    )[::-1].tolist()
    slope = np.array([slopes(t, p, between(u, t), q)[n:] for t, p, q in zip(times.tolist(), x, costates)])
    gradient = np.zeros_like(nodes)
    gradient[:-1] += slope[:-1:2] + 2 * slope[1::2]
    gradient[1:] += slope[2::2] + 2 * slope[1::2]
    return path[-1, n], gradient * horizon / (6 * count)


def optimise(integrate, intervals, stop):
    def objective(flat):
        try:
            total, gradient = integrate(flat.reshape(intervals + 1, m))
        except (OverflowError, ZeroDivisionError):
            total = math.nan
        if not math.isfinite(total):
            raise FloatingPointError
        return total, gradient.ravel()

    first = np.tile([(low + high) / 2 for low, high in bounds], intervals + 1)
    options = {"ftol": stop, "gtol": 0, "maxiter": 1000}
    began = time.process_time()
    try:
        found = minimize(objective, first, jac=True, method="L-BFGS-B", bounds=bounds * (intervals + 1), options=options)
    except FloatingPointError:
        return math.inf, math.inf, 0
    return abs(found.fun / problem["J"] - 1), time.process_time() - began, found.nfev


def fastest(integrate):
    """The coarsest grid that can reach the target, with the loosest stopping rule that does."""
    for intervals in INTERVALS:
        if optimise(integrate, intervals, STOPS[-1])[0] > problem["target"]:
            continue
        for stop in STOPS:
            error, _, evaluations = optimise(integrate, intervals, stop)
            if error <= problem["target"]:
                seconds = min(optimise(integrate, intervals, stop)[1] for _ in range(REPEATS))
                return {"seconds": seconds, "intervals": intervals, "evaluations": evaluations, "error": error}
    return None


warnings.simplefilter("ignore")
print(json.dumps({"rungeKutta": fastest(runge_kutta), "lsoda": fastest(lsoda)}))
