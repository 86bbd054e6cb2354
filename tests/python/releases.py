"""The releases whose promises hold, from the repository's history."""

import io
import shutil
import subprocess
import zipfile

import pytest
from harness import ROOT

# The commit that released each format of the warehouse.
RELEASES = {1: "9edf61b", 2: "6fc08fc"}


def checkout(commit, folder):
    command = [shutil.which("git") or "false", "archive", "--format=zip", commit]
    if not (archive := subprocess.run(command, cwd=ROOT, capture_output=True).stdout):
        pytest.skip("Comparing with a release: install git, and clone the whole history.")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder
