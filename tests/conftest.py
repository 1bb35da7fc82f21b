import os

import pytest
from click.testing import CliRunner
from hypothesis import settings

from capvalidate.cli import commands

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")

os.environ["NO_PROXY"] = os.environ["no_proxy"] = "127.0.0.1,localhost"


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Makes an empty working folder, and returns the function that writes a file in it."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def cli(project):
    """Runs the command in this process, in the folder of `project`."""

    def invoke(*arguments, input=None):
        return CliRunner().invoke(commands, list(map(str, arguments)), input=input, catch_exceptions=False)

    return invoke
