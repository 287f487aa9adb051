"""corruweb serve: the page."""

import argparse
from importlib.util import find_spec

from corruweb.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--port", type=_port, metavar="N", help="the port (default: 8357, or else a free one)")
    add("--no-browser", action="store_true", help="print the address, and open no browser")


def run(args: argparse.Namespace) -> int:
    if not all(map(find_spec, ("nicegui", "tomli_w"))):
        raise InputError(
            'the page needs the extra "app". Run make app, or in corruweb\'s folder: '
            'python -m pip install ".[app]"'
        )
    from corruweb.app.server import serve

    serve(args.port, browser=not args.no_browser)
    return 0


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number up to 65535")
    return int(text)
