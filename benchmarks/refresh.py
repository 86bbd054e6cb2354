"""Builds and refreshes of every subject, against the first release. On PASSTHROUGH_DATA."""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from versions import Version, current, released

from passthrough.cli.output import print_table
from passthrough.inputs.sample import write_sample
from passthrough.locations import SAMPLE_MARKER, Locations

# The release runs short chains by default, so both do.
BUILD = ("build", "--vars", "constraints_effort: quick")


def measure(version: Version, source: Path) -> dict[str, float]:
    data = shutil.copytree(source, version.folder / "files", copy_function=shutil.copyfile)
    for folder in (data, *data.glob("*/")):
        folder.chmod(0o755)
    run = partial(version.seconds, data=data)
    seconds = {
        "First build, less the chains": run("dbt", *BUILD, "--exclude", "est_constraint_draws+")
    }
    run("passthrough", *BUILD)
    seconds["passthrough build, nothing changed"] = run("passthrough", *BUILD)
    (data / "tariffs").mkdir(exist_ok=True)
    (data / "tariffs/benchmark.csv").write_text("country,hts,rate_pct\n*,84,7\n")
    seconds["passthrough build, a new scenario"] = run("passthrough", *BUILD)
    seconds["dbt build, nothing changed"] = run("dbt", *BUILD)
    return seconds


def main() -> None:
    given = Locations.from_environment().user_data
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        if not (source := given):
            (source := scratch / "sample").mkdir()
            (source / SAMPLE_MARKER).touch()
            write_sample(source)
        ours = measure(current(scratch), source)
        # The release cannot read all of today's sample.
        theirs = measure(released(scratch), source) if given else None
    if theirs is None:
        print_table("Builds", ["", "seconds"], list(ours.items()), True)
        print("Set PASSTHROUGH_DATA to compare with the release.", file=sys.stderr)
        return
    rows = [(step, theirs[step], ours[step], theirs[step] / ours[step]) for step in ours]
    print_table("Builds", ["", "release, s", "now, s", "times faster"], rows, False)


if __name__ == "__main__":
    main()
