"""The script behind `make install`, against stand-ins for the package tools."""

import os
import shutil
import subprocess

import pytest

from tests.cli.running import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("sh"), reason="the script needs a POSIX shell")


def install(folder, *packages, status=0):
    tools = {
        "dpkg-query": 'case "$*" in *present) echo "install ok installed";; *) exit 1;; esac',
        "apt-get": f'echo "$*" >> "{folder}/calls"; exit {status}',
        "sudo": '"$@"',
    }
    for name, body in tools.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    environment = {**os.environ, "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
    command = ["sh", ROOT / "scripts" / "apt_install.sh", *packages]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def test_only_what_is_missing_is_installed(tmp_path):
    assert install(tmp_path, "present").returncode == 0 and not (tmp_path / "calls").exists()
    assert install(tmp_path, "present", "absent").returncode == 0
    calls = (tmp_path / "calls").read_text()
    assert calls.endswith(" absent\n") and "present" not in calls


def test_a_failed_install_prints_the_line(tmp_path):
    done = install(tmp_path, "present", "absent", status=100)
    assert done.returncode == 1 and "sudo apt-get install absent" in done.stderr
