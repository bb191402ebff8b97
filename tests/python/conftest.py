"""Runs the `bgk` that the environment variable BGK names, in a scratch folder."""

import os
import subprocess
from pathlib import Path

import pytest

BGK = Path(os.environ["BGK"]).resolve()


@pytest.fixture
def bgk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(config, *arguments, status=0):
        Path("c.toml").write_text(config)
        done = subprocess.run(
            [BGK, "run", "c.toml", *arguments], capture_output=True, text=True, check=False
        )
        assert done.returncode == status, done.stderr
        return done.stderr

    return run
