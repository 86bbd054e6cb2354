"""The tables of other economies, which are fetched only when they are asked for."""

import csv
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from passthrough.errors import LabelError, PassthroughError
from passthrough.inputs.fetching.sources import TABLE, Source, load_sources
from passthrough.resources import DBT_PROJECT
from passthrough.shocks.places import Places

_ON_REQUEST = TABLE.with_name("economies.csv")
# In a name, a path or an address, these stand for the economy's ISO codes, and Eurostat's.
_ISO, _GEO = "<iso>", "<geo>"


def world_sources() -> list[Source]:
    return [x for x in load_sources(None, _ON_REQUEST) if x.name in ("icio", "figaro")]


def economy_sources(text: str) -> Iterator[Source]:
    """The UK's are from the ONS, an EU member's from Eurostat, and any other's from the OECD."""
    short = {x["alpha_3"]: x["alpha_2"] for x in _seed("iso_countries")}
    members = {x["iso_code"] for x in _seed("eu_members") if not x["last_year"]}
    rows = []
    for each in _seed("economy_titles"):
        code, geo = each["alpha_3"], short.get(each["alpha_3"], "")
        aliases = (x["alias"] for x in _seed("country_aliases") if x["iso_code"] == geo)
        names = filter(None, [code, geo, each["name"], each["other_names"], *aliases])
        rows.append((code, each["name"], "; ".join(names), geo in members))
    places = Places(pd.DataFrame(rows, columns=["economy", "name", "names", "is_eu"]), None)
    try:
        place = places.read(text)
    except LabelError as error:
        raise PassthroughError(f"--economy: {error}") from None
    if place.is_others or not place.listed <= short.keys():
        raise PassthroughError(
            "--economy takes countries. For the world, run `passthrough fetch icio`."
        )
    for code in sorted(place.listed):
        publisher = "ons" if code == "GBR" else "eurostat" if code in places.union else "oecd"
        geo = "EL" if code == "GRC" else short[code]
        for source in load_sources(None, _ON_REQUEST):
            if source.name.startswith(publisher):
                yield _of(source, code, geo)


def _of(source: Source, code: str, geo: str) -> Source:
    def filled(*texts: str) -> tuple[str, ...]:
        return tuple(each.replace(_ISO, code).replace(_GEO, geo) for each in texts)

    name, path = filled(source.name, source.path)
    others = {x: filled(*getattr(source, x)) for x in ("urls", "members", "fallbacks")}
    return replace(source, name=name, path=path, **others)  # type: ignore[arg-type]


def _seed(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((DBT_PROJECT / f"seeds/{name}.csv").read_text("utf-8").splitlines()))
