"""How uncertain is a turbine's power, given the errors of its instruments? A study on Dask.

Run it as it is for two local workers. For a cluster, give Client the scheduler's address.
"""

import dask.array as da
from distributed import Client

import fluid_eos


def study(samples: int) -> tuple[float, float]:
    """The mean and the standard deviation of the power, in W."""
    steam, random = fluid_eos.Fluid("steam"), da.random.default_rng(1)

    def measured(value: float, error: float) -> da.Array:
        readings: da.Array = random.normal(value, error, samples, chunks=250_000)
        return readings

    flow, efficiency = measured(100, 0.5), measured(0.88, 0.005)
    h, s = steam.get(["h", "s"], p=measured(16e6, 5e4), T=measured(813.15, 2))
    power = flow * efficiency * (h - steam.h(p=measured(5e3, 100), s=s))

    # Nothing has been solved yet. Each worker now draws and solves its own chunks.
    mean, deviation = da.stack([power.mean(), power.std()]).compute()
    return float(mean), float(deviation)


if __name__ == "__main__":
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None):
        mean, deviation = study(4_000_000)
    print(f"power = {mean / 1e6:.1f} ± {deviation / 1e6:.1f} MW")
