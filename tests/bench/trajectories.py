"""SciPy's side of the trajectory benchmark. It reads one problem as JSON and prints JSON.

The answer holds a reference solution and, for each of SciPy's solvers, its time at the loosest tolerance that reaches
the target; with `only` and `reference` given, for that solver alone. The rates are plain float arithmetic,
which is faster than NumPy at these sizes.
"""
import json
import math
import sys
import time
import warnings

import numpy as np
from scipy.integrate import ode, odeint, solve_ivp

warnings.simplefilter("ignore")
problem = json.load(sys.stdin)
scope = {"math": math}
exec(problem["source"], scope)  # written by trajectories.mjs from numbered slots
rates, jacobian = scope["rates"], scope["jacobian"]
start, times = np.array(problem["initial"]), np.array(problem["times"])
grid = np.concatenate([[0], times])

# A solver is given up after this many steps between two output times.
MAX_STEPS = 20_000


def with_odeint(rtol, atol):
    return odeint(rates, start, grid, Dfun=jacobian, rtol=rtol, atol=atol, tfirst=True, mxstep=MAX_STEPS)[1:]


def with_solve_ivp(method, **options):
    def run(rtol, atol):
        return solve_ivp(rates, (0, times[-1]), start, method, times, rtol=rtol, atol=atol, **options).y.T

    return run


def with_ode(name, scalar_atol=False, **options):
    def run(rtol, atol):
        solver = ode(rates, jacobian)
        solver.set_integrator(name, rtol=rtol, atol=atol.min() if scalar_atol else atol, nsteps=MAX_STEPS, **options)
        solver.set_initial_value(start, 0)
        return np.array([solver.integrate(t).copy() for t in times if solver.successful()])

    return run


def worst_error(values, reference):
    return np.max(np.abs(values / reference - 1)) if values.shape == reference.shape else math.inf


def time_of(run):
    """Seconds of processor time for one call, from a batch of calls."""
    calls, begun = 0, time.process_time()
    while time.process_time() - begun < problem["seconds"]:
        run()
        calls += 1
    return (time.process_time() - begun) / calls


def measure(name, run, reference):
    smallest = np.abs(reference).min(axis=0)
    for rtol in problem["tolerances"]:
        error = worst_error(run(rtol, rtol * smallest), reference)
        if error <= problem["target"]:
            return {"name": name, "error": error, "rtol": rtol, "seconds": time_of(lambda: run(rtol, rtol * smallest))}
    return None


solvers = {
    "odeint": with_odeint,
    "VODE BDF": with_ode("vode", method="bdf"),
    "VODE Adams": with_ode("vode", method="adams"),
    "LSODA": with_solve_ivp("LSODA", jac=jacobian),
    "BDF": with_solve_ivp("BDF", jac=jacobian),
    "Radau": with_solve_ivp("Radau", jac=jacobian),
}
# The explicit solvers have no useful limit on their work, so they run only where one of them gets through at all.
if len(with_ode("dopri5", scalar_atol=True)(1e-6, np.array([1e-12]))) == len(times):
    solvers["dopri5"] = with_ode("dopri5", scalar_atol=True)
    solvers["DOP853"] = with_solve_ivp("DOP853")

reference = np.array(problem["reference"]) if "reference" in problem else solvers["Radau"](1e-12, 1e-30)
results = [measure(name, run, reference) for name, run in solvers.items() if problem.get("only", name) == name]
json.dump({"reference": reference.tolist(), "results": [result for result in results if result]}, sys.stdout)
