"""Each release's programs give the answers that they gave, and its pickles still load."""

import doctest
import pickle
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from fluid_eos import FluidError

RELEASES = Path(__file__).parents[3] / "tests/release"


def each(pattern: str) -> pytest.MarkDecorator:
    paths = sorted(RELEASES.glob(f"*/python/{pattern}"))
    assert paths
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parts[-3]}-{path.stem}")


@each("manual.txt")
def test_the_manual(path: Path) -> None:
    # A message may be reworded.
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE | doctest.IGNORE_EXCEPTION_DETAIL
    failed, attempted = doctest.testfile(str(path), False, optionflags=flags, encoding="utf-8")
    assert failed == 0 and attempted > 20


@each("*.py.txt")
def test_a_program_prints_what_it_printed(path: Path) -> None:
    command = [sys.executable, "-X", "utf8", path.with_suffix("")]
    assert subprocess.check_output(command, encoding="utf-8") == path.read_text(encoding="utf-8")


def test_the_readme_of_0_2_0() -> None:
    names = runpy.run_path(str(RELEASES / "0.2.0/python/readme.py"))
    # From CoolProp's IF97.
    assert names["state"].h == approx(3375058.4, abs=0.1)
    assert names["enthalpies"] == approx([2819826.6, 3177298.8, 3443695.9], abs=0.1)


@pytest.mark.filterwarnings("ignore:metastable")
def test_the_pickle_of_0_2_0() -> None:
    """The numbers are those that 0.2.0 gave when it wrote the file."""
    stored = pickle.loads((RELEASES / "0.2.0/python/stored.pickle").read_bytes())
    for name, expected in {
        "state": (3e6, 300, 115331.273),
        "hot": (202650, 1242.914566, 5149764),
        "root": (8560831.065, 572.9275688, 2750e3),
        "metastable": (1e6, 450, 2768811.151),
        "liquid": (2638897.756, 500, 975464.7958),
        "vapor": (1e6, 453.0356324, 2777119.538),
    }.items():
        assert (stored[name].p, stored[name].T, stored[name].h) == approx(expected, rel=1e-7), name
    assert stored["line"].T == approx(453.0356324, rel=1e-7)
    assert stored["steam"].h(p=3e6, T=300) == approx(115331.273, rel=1e-7)
    assert stored["engine"].h_pT(1e5, 300) == approx(112653.6797, rel=1e-7)
    assert isinstance(stored["error"], FluidError) and stored["error"].index == (1,)

    # A file named this fluid, and gave it a dead state.
    assert stored["coolant"].name == "sodium:helmholtz+table"
    assert stored["coolant"].exergy(p=1e5, T=400) == approx(0, abs=1e-3)
    assert stored["hot"].exergy == approx(3080759.2, rel=1e-7)
