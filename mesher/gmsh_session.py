"""A private Gmsh model. Gmsh's state is global to the process, and a caller may be using it."""

import ctypes
import locale
import os
import platform
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from mesher.shapes import GmshError

# Gmsh's wheel links to these even with no screen. The Makefile reads the same list.
_DEBIAN_PACKAGES = Path(__file__).with_name("system_packages.txt")
_OLDEST = (4, 12)
_MODEL = "corruweb-private-grid"
# Every option that could change a transfinite grid, or make Gmsh speak.
_OPTIONS = {
    "General.Terminal": 0,
    "General.Verbosity": 1,
    "General.AbortOnError": 2,
    "Geometry.AutoCoherence": 0,
    "Mesh.ElementOrder": 1,
    "Mesh.FlexibleTransfinite": 0,
    "Mesh.HighOrderOptimize": 0,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.RecombinationAlgorithm": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.SecondOrderIncomplete": 0,
    "Mesh.SecondOrderLinear": 1,
    "Mesh.Smoothing": 0,
    "Mesh.SubdivisionAlgorithm": 0,
}
_lock = threading.RLock()

if hasattr(os, "register_at_fork"):  # a child must not inherit a session that is half done
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )

_ROOM_FOR_SIGACTION = 512


def load_gmsh() -> Any:
    try:
        import gmsh
    except OSError as error:
        fix = "Reinstall it: python -m pip install --force-reinstall gmsh"
        if sys.platform == "linux":
            fix = (
                "It needs system libraries. Install them with one of:\n"
                f"  sudo apt-get install -y {_DEBIAN_PACKAGES.read_text('ascii').strip()}\n"
                "  sudo dnf install mesa-libGLU libgomp libXcursor libXft libXinerama"
            )
        raise GmshError(f"Gmsh cannot be loaded ({error}). {fix}") from None
    except ImportError:
        raise GmshError(f"Gmsh is not installed. {_how_to_install()}") from None
    if (gmsh.GMSH_API_VERSION_MAJOR, gmsh.GMSH_API_VERSION_MINOR) < _OLDEST:
        raise GmshError(f"Gmsh {gmsh.GMSH_API_VERSION} is too old. {_how_to_install()}")
    return gmsh


def _how_to_install() -> str:
    if sys.platform == "linux" and platform.machine() == "aarch64":
        return (
            "It has no wheel for ARM Linux. On Debian 13, Ubuntu 24.04 or later, run sudo apt-get "
            "install python3-gmsh, and install corruweb in an environment made by "
            "/usr/bin/python3 -m venv --system-site-packages."
        )
    return "Run: python -m pip install --upgrade gmsh"


@contextmanager
def private_model(options: Mapping[str, float] | None = None) -> Iterator[Any]:
    """The gmsh module, with an empty model current. Everything is put back afterwards."""
    options = {**_OPTIONS, **(options or {})}
    with _lock, _kept_locale(), _kept_stack_limit(), ExitStack() as undo:
        gmsh = load_gmsh()
        if gmsh.isInitialized():
            _borrow(gmsh, options, undo)
        else:
            _start(gmsh, options, undo)
        yield gmsh


def _start(gmsh: Any, options: Mapping[str, float], undo: ExitStack) -> None:
    undo.callback(_restore_paths)
    # Signal handlers can be set only on the main thread.
    with kept_signal_handlers():
        gmsh.initialize(readConfigFiles=False, interruptible=False)
    undo.callback(gmsh.finalize)
    for name, value in options.items():
        gmsh.option.setNumber(name, value)


def _restore_paths() -> None:
    """Starting Gmsh extends the paths that child processes inherit."""
    for name in ("PATH", "PYTHONPATH"):
        if name in os.environ:
            os.putenv(name, os.environ[name])
        else:
            os.unsetenv(name)


def _borrow(gmsh: Any, options: Mapping[str, float], undo: ExitStack) -> None:
    for name, value in options.items():
        undo.callback(gmsh.option.setNumber, name, gmsh.option.getNumber(name))
        gmsh.option.setNumber(name, value)
    if gmsh.model.list():
        undo.callback(gmsh.model.setCurrent, gmsh.model.getCurrent())
    undo.callback(_restore_scale, gmsh, gmsh.option.getNumber("General.BoundingBoxSize"))
    gmsh.model.add(_MODEL)
    undo.callback(gmsh.model.remove)


def _restore_scale(gmsh: Any, diagonal: float) -> None:
    """Gmsh's default element size follows the last model synchronised, whichever is current."""
    gmsh.model.add(_MODEL)
    for corner in (0, diagonal / 3**0.5):
        gmsh.model.geo.addPoint(corner, corner, corner)
    gmsh.model.geo.synchronize()
    gmsh.model.remove()


@contextmanager
def _kept_locale() -> Iterator[None]:
    """Starting Gmsh sets every category, and with them the default encoding of text files."""
    saved = locale.setlocale(locale.LC_ALL)
    try:
        yield
    finally:
        if locale.setlocale(locale.LC_ALL) != saved:
            with suppress(locale.Error):  # Windows does not take back every name that it gives
                locale.setlocale(locale.LC_ALL, saved)


@contextmanager
def _kept_stack_limit() -> Iterator[None]:
    """Starting Gmsh raises the limit, which child processes would inherit."""
    if sys.platform == "win32":
        yield
        return
    import resource

    saved = resource.getrlimit(resource.RLIMIT_STACK)
    try:
        yield
    finally:
        if resource.getrlimit(resource.RLIMIT_STACK) != saved:
            with suppress(ValueError, OSError):  # macOS refuses on any thread but the main one
                resource.setrlimit(resource.RLIMIT_STACK, saved)


@contextmanager
def kept_signal_handlers() -> Iterator[None]:
    """Starting Gmsh resets the signal handlers, so that a broken pipe would end the process.

    They are put back through the C library, because `signal.signal` needs the main thread.
    """
    if sys.platform == "win32":
        yield
        return
    sigaction = ctypes.CDLL(None).sigaction
    saved = {}
    for number in map(int, signal.valid_signals()):
        action = ctypes.create_string_buffer(_ROOM_FOR_SIGACTION)
        if number < 32 and sigaction(number, None, action) == 0:
            saved[number] = action
    try:
        yield
    finally:
        for number, action in saved.items():
            sigaction(number, action, None)
