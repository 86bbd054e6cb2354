import os
import shutil
import subprocess
import sys

from harness import ROOT

CALLER = """
from passthrough.numerics.jit import compiled, factor

@compiled
def scaled(x):
    return factor() * x
"""
SCRIPT = (
    "from passthrough.labor.caller import scaled; print(scaled(1), len(scaled.stats.cache_hits))"
)


def test_machine_code_is_kept_until_a_function_that_it_calls_changes(tmp_path):
    package = tmp_path / "passthrough"
    shutil.copytree(ROOT / "src/passthrough", package, ignore=shutil.ignore_patterns("__pycache__"))
    (package / "labor/caller.py").write_text(CALLER)
    jit = package / "numerics/jit.py"
    jit.write_text(jit.read_text() + "\n\n@compiled\ndef factor():\n    return 2\n")

    def run():
        environment = os.environ | {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": ""}
        return subprocess.check_output([sys.executable, "-c", SCRIPT], env=environment, text=True)

    assert [run(), run()] == ["2 0\n", "2 1\n"]
    jit.write_text(jit.read_text().replace("return 2\n", "return 30\n"))
    assert run() == "30 0\n"
    assert len(list(package.glob("labor/__pycache__/numba-*"))) == 1
