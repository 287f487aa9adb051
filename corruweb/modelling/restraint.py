"""What is held at each node."""

from typing import NamedTuple

from fem.arrays import Flags, Floats

X, Y, Z, ABOUT_X, ABOUT_Y, ABOUT_Z = range(6)


class Restraint(NamedTuple):
    """As the fields of `fem.model.Model`."""

    held: Flags
    axes: Floats | None = None
    held_in_mode: Flags | None = None
