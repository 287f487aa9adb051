"""What the page should show comes from the command line."""

import io
import re
import shlex
from contextlib import redirect_stdout
from functools import cache

from corruweb.cli.main import main
from tests.collapse.cases import COARSE, WEB

# The start's bridge web. With no count of waves, a panel is at least three heights long.
BRIDGE = "buckle examples/bridge.toml --yield-strength S355 --waves 7"
SMALL = {"web": WEB, "mesh": COARSE, "material": {"yield_strength": 355}}
MARKUP = '<img src=x onerror="console.error(1)"> `${console.error(2)}` {{7*7}} </script>'


@cache
def printed(command):
    with redirect_stdout(io.StringIO()) as out:
        assert main(shlex.split(command)) == 0
    return out.getvalue()


def stress_of(command):
    return re.search(r"τ_cr +([\d.]+ MPa)", printed(command))[1]
