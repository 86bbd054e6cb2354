"""Reading the files of `io/` together, since one table can take several."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa

from passthrough.errors import InputError, LabelError
from passthrough.inputs.readers.files import TABLE_SUFFIXES, DataFile
from passthrough.inputs.readers.io import eurostat, oecd, ons, plain, world
from passthrough.inputs.readers.io.eurostat_cells import holds_eurostat
from passthrough.inputs.readers.io.flows import Found, to_accounts

# One row for each table and region whose spending it has. A refused table has a `problem`.
SCHEMA = pa.schema(
    {
        **{"source": pa.string(), "year": pa.int32(), "region": pa.string()},
        **{"is_world": pa.bool_(), "unit": pa.string(), "imports": pa.string()},
        **{"is_at_previous_prices": pa.bool_(), "stored": pa.string(), "problem": pa.string()},
    }
)
_HOLDS = holds_eurostat, world.holds_world, oecd.holds_oecd, plain.holds_plain
_HOLDS_WORKBOOK = ons.holds_bridge, ons.holds_ons


def holds_tables(file: DataFile) -> bool:
    return _kind(file) is not None


def _kind(file: DataFile) -> object:
    if file.path.suffix.lower() not in TABLE_SUFFIXES:
        return None
    return next((holds for holds in (*_HOLDS_WORKBOOK, *_HOLDS) if holds(file)), None)


def find_tables(files: Sequence[DataFile]) -> Iterator[Found]:
    kinds = {file: _kind(file) for file in files}

    def of(kind: object) -> list[DataFile]:
        return [file for file in files if kinds[file] is kind]

    yield from eurostat.find_eurostat(of(holds_eurostat))
    for file in of(ons.holds_ons):
        yield from ons.find_ons(file, of(ons.holds_bridge))
    for holds, find in (
        (world.holds_world, world.find_world),
        (oecd.holds_oecd, oecd.find_oecd),
        (plain.holds_plain, plain.find_plain),
    ):
        for file in of(holds):
            yield from find(file)


def gather(files: Sequence[DataFile], folder: Path | None) -> tuple[pa.Table, list[int]]:
    """The list of tables, with their `path`, and how many each file is part of.

    Their arrays are saved in `folder`, if there is one. A file with many countries can have a few
    that are not whole. Those are listed as refused, and only a file with no other is an error.
    """
    listed: dict[tuple[str, int, str | None], tuple[Found, list[dict[str, Any]]]] = {}
    counts, problems = Counter[str](), dict[str, InputError]()
    for found in find_tables(files):
        try:
            rows = _rows(found, folder)
            counts.update(found.files)
        except LabelError as error:
            table = f"the table of {found.region or 'the world'} for {found.year}"
            mend = "Mend it or download it again, or remove the file"
            refusal = InputError(" and ".join(found.files), str(error), mend, f"in {table}")
            problems |= {x: refusal for x in found.files if x not in problems}
            rows = [{"region": found.region, "problem": f"{found.files[0]}, in {table}: {error}."}]
        first, theirs = listed.setdefault((found.source, found.year, found.region), (found, rows))
        if theirs != rows:
            cause = f"has another {found.source} table of {found.year} than {first.files[0]} has"
            raise InputError(found.files[0], cause, "Keep one of them")
    for name, refusal in problems.items():
        if not counts[name]:
            raise refusal
    rows = [
        {x: getattr(found, x) for x in ("source", "year", "unit", "is_at_previous_prices")}
        | {"is_world": found.region is None, "path": found.files[0], **row}
        for found, own in listed.values()
        for row in own
    ]
    table = pa.Table.from_pylist(rows, SCHEMA.append(pa.field("path", pa.string())))
    return table, [counts[file.name] for file in files]


def _rows(found: Found, folder: Path | None) -> list[dict[str, Any]]:
    accounts = to_accounts(flows := found.read())
    if not (regions := accounts.regions[accounts.households.sum(axis=1) > 0].tolist()):
        raise LabelError("its households spend nothing")
    stored = folder and accounts.save(folder)
    return [{"region": each, "imports": flows.imports, "stored": stored} for each in regions]


def read_alone(file: DataFile) -> Iterator[pa.Table]:
    """To check a download, and keep nothing. A bridge is no table, and gives a blank row."""
    yield pa.table({"source": [None]}) if ons.holds_bridge(file) else gather([file], None)[0]
