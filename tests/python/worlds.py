"""Pricing the files of `io/` through the library alone, with the lists that a build makes in SQL."""

import io

import pandas as pd
from harness import ROOT, data_file

from passthrough.errors import PassthroughError
from passthrough.inputs.readers.io.gathering import gather
from passthrough.results.shocks import read_rows
from passthrough.shocks.exposure import measure_exposure
from passthrough.shocks.places import Places
from passthrough.shocks.pricing import price_files

SEEDS = {x.stem: x for x in ROOT.glob("seeds/*.csv")}


def _names(regions):
    titles, iso, members = (
        pd.read_csv(SEEDS[x], dtype=str, keep_default_na=False)
        for x in ("economy_titles", "iso_countries", "eu_members")
    )
    rows = titles.merge(iso, how="left").fillna("")
    names = rows[["alpha_3", "alpha_2", "name", "other_names"]].agg(
        lambda x: "; ".join(filter(None, x)), axis="columns"
    )
    is_eu = rows.alpha_2.isin(members.iso_code[members.last_year == ""]) | (rows.alpha_3 == "EU")
    known = pd.DataFrame(
        {"economy": rows.alpha_3, "name": rows.name, "names": names, "is_eu": is_eu}
    )
    own = sorted({*regions.dropna()} - {x.upper() for each in names for x in each.split("; ")})
    return pd.concat(
        [known, pd.DataFrame({"economy": own, "name": own, "names": own, "is_eu": False})]
    )


class Tables:
    def __init__(self, folder, *paths):
        self.folder = folder / "matrices"
        listed = gather([*map(data_file, paths)], self.folder)[0].to_pandas()
        self.names = _names(listed.region)
        economy = listed.region.map(Places(self.names, None).code, na_action="ignore")
        latest = listed.groupby(["source", economy.where(~listed.is_world, "")]).year.transform(
            "max"
        )
        self.listed = listed.assign(
            economy=economy, is_latest=listed.year == latest, is_home=economy.nunique() == 1,
            preference=1, producer_frequency=0.2, goods_frequency=0.2,
        ).drop_duplicates(["source", "year", "economy"])  # fmt: skip
        self.shares = pd.DataFrame(
            columns=["economy", "country", "code", "import_share", "source_row"]
        )

    def exposure(self, part="content"):
        return measure_exposure(self.listed, self.names, self.folder).query("part == @part")

    def price(self, text, more="", part="total"):
        """Rows of a shock file with kind, code and change_pct, and then `more` columns."""
        rows = pd.read_csv(io.StringIO(f"kind,code,change_pct{more}\n{text}"), dtype=str)
        rules = pd.DataFrame(read_rows(rows, "shock.csv").to_pylist(), dtype=object)
        found = price_files(
            self.listed,
            rules.assign(is_backtested=False, is_built_in=False),
            pd.read_csv(SEEDS["named_codes"]),
            self.names,
            self.shares,
            self.folder,
            wanted=[part],
        )
        if len(problems := found.label[found.part == "problem"]):
            raise PassthroughError("\n".join(problems))
        self.notes = " ".join(found.label[found.part.isin(["note", "passed_over"])])
        return found[found.part == part].set_index("economy")
