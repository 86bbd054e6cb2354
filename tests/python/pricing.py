"""Reading what `passthrough tariff --csv` prints."""

import io

import pandas as pd
from typer.testing import CliRunner

from passthrough.cli import app


def table(output, markup="constant_percent"):
    lines = [line for line in output.splitlines() if not line.startswith("Note: ")]
    codes = dict.fromkeys(("country_code", "commodity_code", "authority"), str)
    frame = pd.read_csv(io.StringIO("\n".join(lines)), dtype=codes)
    return frame[frame.markup == markup] if "markup" in frame else frame


def pricer(project, path, monkeypatch):
    """A function from a scenario's text and options to the command's output, in this process."""
    monkeypatch.setenv("PASSTHROUGH_WAREHOUSE", str(project.warehouse))

    def run(text, *options, succeeds=True):
        path.write_text(text or "")
        result = CliRunner().invoke(app, ["tariff", *[str(path)] * bool(text), "--csv", *options])
        assert (result.exit_code == 0) == succeeds, (result.output, result.exception)
        return result.output + str(result.exception or "")

    return run
