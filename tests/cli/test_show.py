import os
import shutil
import subprocess
import sys
import time

import pytest

from tests.cli.running import SMALL, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these tests use X11")


def test_with_no_display_the_result_is_still_printed(capsys, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    status, out, err = run(capsys, "buckle", *SMALL, "--show")
    assert status == 0 and "τ_cr" in out
    assert "no display" in err and "--out" in err


@pytest.fixture
def screen(request):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("Xvfb and xdotool are needed to drive a window")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset"]
    command += getattr(request, "param", [])
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield {**os.environ, "DISPLAY": f":{server.stdout.readline().strip()}"}
        server.terminate()


@pytest.mark.parametrize("screen", [["-extension", "GLX"]], indirect=True)
def test_a_display_without_opengl_says_so(capsys, monkeypatch, screen):
    monkeypatch.setenv("DISPLAY", screen["DISPLAY"])
    status, out, err = run(capsys, "buckle", *SMALL, "--show")
    assert status == 0 and "τ_cr" in out and "no window could be opened" in err


def test_the_window_opens_and_q_closes_it(screen):
    def xdotool(*arguments):
        subprocess.run(["xdotool", *arguments], env=screen, check=True, timeout=120)

    command = [sys.executable, "-m", "corruweb", "buckle", *SMALL, "--modes", "2", "--show"]
    viewer = subprocess.Popen(command, env=screen, stderr=subprocess.PIPE, text=True)
    try:
        # A search fails if a window goes while it looks, as VTK's trial windows do.
        search = ["xdotool", "search", "--sync", "--name", "corruweb"]
        assert any(
            subprocess.run(search, env=screen, timeout=120).returncode == 0 for _ in range(5)
        )
        for _ in range(240):
            if viewer.poll() is not None:
                break
            xdotool("mousemove", "300", "300", "key", "Right", "key", "q")
            time.sleep(0.5)
        assert (viewer.communicate(timeout=1)[1], viewer.returncode) == ("", 0)
    finally:
        viewer.kill()
