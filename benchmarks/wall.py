"""The capacity wall's experiments against the rest of a first build of inflation accounting."""

import tempfile
from pathlib import Path

from builds import build

from passthrough.cli.output import print_table
from passthrough.locations import Locations


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        inflation = build(Path(scratch), "--select", "+tag:inflation").seconds
        models = build(Path(scratch), "--select", "+tag:wall").steps
    wall = models.loc[models.index.str.contains("wall_"), "seconds"].sum()
    headings = ["inflation, s", "all of the wall's models, s", "ratio"]
    is_sample = Locations.from_environment().origin == "sample"
    print_table("Capacity wall", headings, [(inflation, wall, wall / inflation)], is_sample)


if __name__ == "__main__":
    main()
