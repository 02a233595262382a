"""Times ARDENT's peers for `ardent-bench/run --targets`, and prints one number.

`peers.py whfast` prints the nanoseconds of a three-planet step of REBOUND's WHFast.
`peers.py george TABLE` and `peers.py celerite2 TABLE` print the CPU seconds of one
maximum-likelihood fit of a rotation kernel, a jitter and a circular planet, from the true values.
That is less than ARDENT's fit does, which also searches.
"""

import math
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

Array = NDArray[np.float64]


def whfast_nanos() -> float:
    """For TOI-1736 b and c with a planet between them, with the checks of a stability test."""
    import rebound

    system = rebound.Simulation()
    system.units = ("day", "AU", "Msun")
    system.add(m=1.08)
    for days, earths, ecc, inc in [(7.065, 13.7, 0, 90), (110, 36, 0, 90), (570.3, 2713, 0.36, 70)]:
        star = system.particles[0]
        system.add(primary=star, m=3e-6 * earths, P=days, e=ecc, inc=math.radians(inc))
    system.move_to_com()
    system.integrator = "whfast"
    system.dt = 7.065 / 50
    system.ri_whfast.safe_mode = 0
    system.exit_min_distance = 0.005
    system.exit_max_distance = 1000
    steps = 1_000_000

    def stretch() -> None:
        system.integrate(system.t + steps * system.dt, exact_finish_time=0)

    return 1e9 * min(cpu_seconds(stretch) for _ in range(3)) / steps


def george_process(values: Array, days: Array, errors: Array) -> Any:
    import george

    amplitude, rotation, decay, smoothness = values
    periodic = george.kernels.ExpSine2Kernel(gamma=0.5 / smoothness**2, log_period=np.log(rotation))
    process = george.GP(amplitude**2 * george.kernels.ExpSquaredKernel(decay**2) * periodic)
    process.compute(days, errors)
    return process


def celerite2_process(values: Array, days: Array, errors: Array) -> Any:
    import celerite2

    amplitude, rotation, decay, share = values
    quality = math.pi * decay / rotation
    term = celerite2.terms.RotationTerm(sigma=amplitude, period=rotation, Q0=quality, dQ=1, f=share)
    return celerite2.GaussianProcess(term, t=days, yerr=errors)


def fit_seconds(make: Callable[[Array, Array, Array], Any], table: str) -> float:
    days, velocities, errors = np.loadtxt(table, delimiter=",", skiprows=1).T
    days -= days[0]
    angles = 2 * math.pi * days / 7.3
    design = np.column_stack([np.ones_like(days), np.cos(angles), np.sin(angles)])

    def deviance(logs: Array) -> float:
        values = np.exp(logs)
        process = make(values[:4], days, np.hypot(errors, values[4]))
        weighted = process.apply_inverse(design)
        terms = np.linalg.solve(design.T @ weighted, weighted.T @ velocities)
        return float(-2 * process.log_likelihood(velocities - design @ terms))

    start = np.log([3, 23, 40, 0.5, 0.8])
    bounds = [(value - 2, value + 2) for value in start]
    deviance(start)  # the import is not timed
    return cpu_seconds(lambda: minimize(deviance, start, method="L-BFGS-B", bounds=bounds))


def cpu_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


if __name__ == "__main__":
    if sys.argv[1] == "whfast":
        print(whfast_nanos())
    else:
        peers = {"george": george_process, "celerite2": celerite2_process}
        print(fit_seconds(peers[sys.argv[1]], sys.argv[2]))
