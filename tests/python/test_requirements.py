"""pip must not be sent after a version that has no wheel for the machine."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))


def asked_for(name, system, machine):
    environment = {"sys_platform": system, "platform_machine": machine}
    return [
        requirement.specifier
        for requirement in map(Requirement, PROJECT["project"]["dependencies"])
        if requirement.name == name
        and (not requirement.marker or requirement.marker.evaluate(environment))
    ]


@pytest.mark.parametrize(
    ("system", "machine", "later_numba", "gmsh"),
    [
        ("darwin", "x86_64", False, True),
        ("darwin", "arm64", True, True),
        ("linux", "x86_64", True, True),
        ("linux", "aarch64", True, False),
        ("win32", "AMD64", True, True),
        ("win32", "ARM64", True, True),  # as an x64 Python may call an ARM machine
    ],
)
def test_each_machine_is_asked_for_wheels_that_exist(system, machine, later_numba, gmsh):
    numba = asked_for("numba", system, machine)
    assert numba and all("0.62.1" in versions for versions in numba)
    assert all("0.63.0" in versions for versions in numba) == later_numba
    assert bool(asked_for("gmsh", system, machine)) == gmsh
