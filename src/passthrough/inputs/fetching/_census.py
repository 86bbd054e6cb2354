"""Joining the parts in which the Census API gives a year of imports, if each is whole."""

import csv
import json
import re
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from passthrough.inputs.fetching.transfer import DownloadError

_COLUMNS = {
    "country_code": "CTY_CODE",
    "country": "CTY_NAME",
    "hts": "I_COMMODITY",
    "value_usd": "CON_VAL_YR",
    "duty_usd": "CAL_DUT_YR",
}
# Census's countries add up to its total exactly. This much more is a sign of lost rows.
_TOLERANCE = 0.001

Row = dict[str, str]


def join_imports(parts: dict[Path, str], target: Path) -> Path:
    """Write the replies, each given with its address, as the plain table `imports`."""
    with target.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(["year", *_COLUMNS])
        for number, (part, url) in enumerate(parts.items(), start=1):
            try:
                headings, *cells = json.loads(part.read_bytes() or b"[[]]")
                rows = [dict(zip(headings, each, strict=True)) for each in cells]
                fault = _fault(rows, parse_qs(urlsplit(url).query))
                writer.writerows(
                    [row["time"][:4], *map(row.__getitem__, _COLUMNS.values())] for row in rows
                )
            except (ValueError, KeyError, TypeError):
                fault = "is not a table of imports"
            if fault:
                raise DownloadError(f"part {number} of {len(parts)} {fault}")
    return target


def _fault(rows: list[Row], query: dict[str, list[str]]) -> str | None:
    if not rows:
        return "has no rows"
    for name in ("time", "I_COMMODITY"):
        [asked, *others] = query.get(name, ["*"])
        is_plain = not others and re.fullmatch(r"[\d-]*\*?", asked)
        if is_plain and not all(row[name].startswith(asked.rstrip("*")) for row in rows):
            return f"has rows that are not for {name}={asked}"
    world = sum(float(row["CON_VAL_YR"]) for row in rows if row["CTY_CODE"] == "-")
    countries = [row for row in rows if re.fullmatch(r"[1-9]\d{3}|0003", row["CTY_CODE"])]
    found = sum(float(row["CON_VAL_YR"]) for row in countries)
    if found < (1 - _TOLERANCE) * world:
        return f"has countries that add up to ${found:,.0f}, and a total of ${world:,.0f}"
    return None
