"""A boiling-sodium cycle over a steam cycle, in TESPy. The sodium condenses in the steam boiler."""

from itertools import pairwise
from typing import Any

from tespy.components import CycleCloser, HeatExchanger, Pump, SimpleHeatExchanger, Turbine
from tespy.connections import Connection
from tespy.networks import Network

from fluid_eos.tespy import Engine

heater, cooler = SimpleHeatExchanger("heater", pr=1), SimpleHeatExchanger("cooler", pr=1)
boiler = HeatExchanger("boiler", pr1=1, pr2=1)
turbines = Turbine("sodium turbine", eta_s=0.8), Turbine("steam turbine", eta_s=0.88)
pumps = Pump("sodium pump", eta_s=0.6), Pump("feed pump", eta_s=0.8)


def loop(*stops: tuple[Any, int]) -> list[Any]:
    """Connect components in a ring. Each comes with the number of the side that the ring uses."""
    closer = (CycleCloser(f"before {stops[0][0].label}"), 1)
    ring = pairwise([closer, *stops, closer])
    return [Connection(a, f"out{i}", b, f"in{j}") for (a, i), (b, j) in ring]


sodium = loop((turbines[0], 1), (boiler, 1), (pumps[0], 1), (heater, 1))
sodium[0].set_attr(fluid={"sodium": 1}, fluid_engines={"sodium": Engine}, T=1200, x=1)
sodium[2].set_attr(T=880, x=0)

steam = loop((turbines[1], 1), (cooler, 1), (pumps[1], 1), (boiler, 2))
steam[0].set_attr(fluid={"water": 1}, fluid_engines={"water": Engine}, p=16e6, T=813.15)
steam[2].set_attr(p=5e3, x=0)

heater.set_attr(Q=100e6)
plant = Network(iterinfo=False)
plant.add_conns(*sodium, *steam)
plant.solve("design")
plant.assert_convergence()

top, bottom = (-turbine.P.val - pump.P.val for turbine, pump in zip(turbines, pumps, strict=True))
inlet, outlet = (pipe.p.val / 1e3 for pipe in sodium[:2])
print(f"sodium: {top / 1e6:.1f} MW, from {inlet:.1f} to {outlet:.1f} kPa")
print(f"steam: {bottom / 1e6:.1f} MW")
print(f"efficiency: {(top + bottom) / heater.Q.val:.1%}")
print(f"of the steam cycle alone: {bottom / -boiler.Q.val:.1%}")
