import pytest

from mesher.gmsh_session import kept_signal_handlers


@pytest.fixture(autouse=True)
def signal_handlers_outlive_gmsh():
    """Some tests start Gmsh themselves, after which a broken pipe would end the test run."""
    with kept_signal_handlers():
        yield
