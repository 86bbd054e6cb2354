"""Input-output tables as publishers lay them out, as people save them, and with faults."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from harness import data_file, editing
from worlds import Tables

from passthrough.errors import InputError, PassthroughError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.io.world import USES, holds_world
from passthrough.sample import generator, world
from passthrough.shocks import nace

WAR = "tariff,goods,25,GBR,CHN\ntariff,goods,15,CHN,GBR", ",economy,country"


@pytest.fixture(scope="module")
def icio(tmp_path_factory):
    world.write(folder := tmp_path_factory.mktemp("sample"), generator("world"))
    return pd.read_csv(next(folder.glob("io/*SML.csv")), index_col=0)


@pytest.fixture(scope="module")
def czech(shared):
    cells = pd.read_csv(shared / "world/eurostat/naio_10_cp1700_CZ.csv.gz", dtype={"OBS_FLAG": str})
    return cells[cells.unit == "MIO_EUR"].reset_index(drop=True)


@pytest.fixture
def read(tmp_path):
    def get(name, text):
        (tmp_path / name).write_text(text)
        return Tables(tmp_path, tmp_path / name)

    return get


def content(tables):
    return tables.exposure()[["direct_pct", "indirect_pct"]].to_numpy(float)


def long_form(icio):
    cells = icio.rename_axis(index="row", columns="column").stack().reset_index(name="value")
    rows = cells.row.replace({"TLS": "_taxes", "VA": "_value_added", "OUT": "_output"})
    cells[["origin", "sector"]] = rows.str.split("_", n=1, expand=True)
    cells[["destination", "use"]] = cells.column.str.split("_", n=1, expand=True)
    cells["use"] = cells.use.replace({"HFCE": "households", "GFCF": "investment"})
    return cells.query("value != 0")[["origin", "sector", "destination", "use", "value"]]


def as_figaro(icio):
    def label(text):
        country, _, code = text.partition("_")
        country = {"CHN": "CN", "DEU": "DE", "FRA": "FR", "GBR": "GB", "ROW": "FIGW1"}[country]
        return f"{country}_{ {'HFCE': 'P3_S14', 'GFCF': 'P51G'}.get(code, code) }"

    table = icio.iloc[:-3].rename(index=label, columns=label)
    added, taxes = icio.loc["VA"].to_numpy(), icio.loc["TLS"].to_numpy()
    for name, row in {
        "D21X31": taxes,
        "OP_RES": 9.0 * (added == 0),
        "D1": 0.75 * added,
        "B2A3G": 0.25 * added,
    }.items():
        table.loc[f"W2_{name}"] = row
    return table.rename_axis("rowLabels")


def test_every_layout_of_one_world_gives_the_same_prices(icio, read):
    expected = [*read("2022_SML.csv", icio.to_csv()).price(*WAR).total_pp]
    api = as_figaro(icio).rename_axis(columns="to").stack().reset_index(name="OBS_VALUE")
    for names, column in ((["c_orig", "ind_ava"], "rowLabels"), (["c_dest", "ind_use"], "to")):
        api[names] = api.pop(column).str.split("_", n=1, expand=True)
    api = api.replace({"FIGW1": "WRL_REST", "C10T12": "C10-12", "W2": "DOM"})
    for name, text in {
        "matrix_eu-ic-io_ind-by-ind_26ed_2022.csv": as_figaro(icio).to_csv(),
        "naio_10_fcp_ii4.csv": api.assign(unit="MIO_EUR", TIME_PERIOD=2022).to_csv(index=False),
        "mine 2022.csv": long_form(icio).to_csv(index=False),
        "years.csv": pd.concat(long_form(icio).assign(year=x) for x in (2021, 2022)).to_csv(index=False),
        "shuffled_2022.csv": icio.sample(frac=1, random_state=0).sample(frac=1, axis=1, random_state=1).to_csv(),
        "semicolons_2022.csv": "My table\n\n" + icio.to_csv(sep=";", decimal=",") + "\nSource: the OECD, 2025\n",
        "lower_2022.txt": icio.to_csv(sep="\t", float_format="%.10e").lower(),
        "grouped_2022.csv": icio.map("{:,.4f}".format).replace("0.0000", "").to_csv(),
        "remarks_2022.csv": icio.assign(remarks="checked").reset_index().iloc[:, ::-1].to_csv(index=False),
        "numbered_2022.csv": icio.reset_index().to_csv(),
    }.items():  # fmt: skip
        assert [*read(name, text).price(*WAR).total_pp] == pytest.approx(expected, abs=1e-8), name


def test_a_workbook_serves_as_its_csv_does(icio, czech, read, tmp_path):
    for frame, has_index in (
        (icio, True),
        (czech.query("TIME_PERIOD == 2015 and stk_flow != 'TOTAL'"), False),
    ):
        frame.to_excel(tmp_path / "2022.xlsx", index=has_index, startrow=2, engine="xlsxwriter")
        theirs = content(read("2022.csv", frame.to_csv(index=has_index)))
        assert content(Tables(tmp_path, tmp_path / "2022.xlsx")) == pytest.approx(theirs)


def test_chinas_two_halves_are_one_country_to_a_tariff(icio, read):
    halves = icio.copy()
    for code in (x for x in icio.index if x.startswith("CHN_")):
        for name, share in (("CN1", 0.3), ("CN2", 0.7)):
            halves.loc[name + code[3:]] = share * halves.loc[code]
            halves[name + code[3:]] = share * halves[code]
        halves.loc[code], halves[code] = 0.0, 0.0
    columns = ["total_pp", "from_abroad_pp", "revenue", "exposed_pct"]
    whole, split = (read("2022.csv", x.to_csv()).price(*WAR) for x in (icio, halves))
    assert set(split.source) == {"ICIO extended"}
    pd.testing.assert_frame_equal(split[columns], whole[columns])


@pytest.mark.parametrize(
    "name", ["icio2025_SML.txt", "icio2023_SML.txt", "figaro2024_ind-by-ind.txt"]
)
def test_the_publishers_full_headers_are_known_and_classified(shared, name):
    path = shared / "world/headers" / name
    codes = {x.partition("_")[2] for x in path.read_text().strip().split(",")} - {"", *USES}
    assert holds_world(data_file(path)) and all(map(nace.name_of, nace.classify(sorted(codes))))


def test_a_world_table_that_is_damaged_is_refused_with_the_place(icio, read, monkeypatch):
    text, rows = icio.to_csv(), long_form(icio)
    wrong, blank = icio.copy(), icio.astype(object)
    wrong.loc["DEU_A", "FRA_G"] += 5000
    blank.loc["DEU_A", "DEU_G"] = "c"
    for name, damaged, message in (
        ("2022.csv", wrong.to_csv(), "the row of DEU A adds up to"),
        ("2022.csv", blank.to_csv(), "cells for DEU G are confidential or missing"),
        ("2022.csv", blank.replace("c", "12 x").to_csv(), "row 10, column DEU_G: '12 x' is not a number"),
        ("2022.csv", icio.iloc[:30].to_csv(), "may be cut short"),
        ("2022.csv", text[: len(text) // 2], "fields where the header has"),
        ("2022.csv", icio.drop(index="DEU_A").to_csv(), "DEU A has a row or a column, and not both"),
        ("2022.csv", text.replace("\nDEU_A,", "\nDEU_B,"), "two rows are labelled DEU_B"),
        ("icio.csv", text, "Put just that year in its name"),
        ("2022.csv", pd.concat([rows, rows[:1]]).to_csv(index=False), "it repeats the cell"),
        ("2022.csv", rows.replace("households", "consumers").to_csv(index=False), "use is neither a sector"),
        ("2022.csv", rows[1:].to_csv(index=False), "the row of CHN A adds up to"),
        ("2022.csv", rows.to_csv(index=False).replace("value", "usd", 1), "no column value"),
    ):  # fmt: skip
        with pytest.raises(InputError, match=f"{name}.*{re.escape(message)}"):
            read(name, damaged)
    monkeypatch.setattr(limits, "PRODUCERS", 39)
    for each in (text, rows.to_csv(index=False)):
        with pytest.raises(InputError, match="40 producers, and the limit is 39"):
            read("2022.csv", each)


def withheld(czech, row, column, block="DOM", flag="c"):
    is_cell = (czech.prod_na == row) & (czech.induse == column) & (czech.stk_flow == block)
    is_cell &= czech.TIME_PERIOD == 2015
    return czech.assign(
        OBS_VALUE=czech.OBS_VALUE.mask(is_cell), OBS_FLAG=np.where(is_cell, flag, "")
    )


def as_tsv(cells):
    key = cells.freq.str.cat(cells[["unit", "stk_flow", "induse", "prod_na", "geo"]], sep=",")
    text = cells.OBS_VALUE.map(str).replace("nan", ":") + " " + cells.OBS_FLAG.fillna("")
    wide = pd.DataFrame({"key": key, "year": cells.TIME_PERIOD.astype(str) + " ", "text": text})
    wide = wide.pivot(index="key", columns="year", values="text").fillna(": ")
    return wide.rename_axis("freq,unit,stk_flow,induse,prod_na,geo\\TIME_PERIOD").to_csv(sep="\t")


def test_a_confidential_cell_that_matters_is_refused_and_no_older_table_takes_its_place(
    czech, read
):
    for cells, message in (
        (withheld(czech, "CPA_C19", "P3_S14"), "households adds up to .* for C19 are confidential"),
        (withheld(czech, "CPA_C19", "CPA_H49", "IMP", ""), "block IMP, column H49 .* C19 are confidential"),
        (withheld(withheld(czech, "TOTAL", "CPA_F"), "CPA_C23", "CPA_F"), "column F has no total"),
        (withheld(czech, "P1", "CPA_C29"), "output of CZ C29 is confidential"),
        (withheld(czech, "D21X31", "P3_S14"), "taxes on the households of CZ are confidential"),
    ):  # fmt: skip
        tables = read("cz.csv", cells.to_csv(index=False))
        assert [*tables.exposure().year] == [2010]
        with pytest.raises(
            PassthroughError, match=f"cz.csv, in the table of CZ for 2015.*{message}"
        ):
            tables.price("import_price,goods,10")
    assert len(tables.price("import_price,goods,10,2010", ",base_year")) == 1
    alone = withheld(czech, "CPA_C19", "P3_S14").query("TIME_PERIOD == 2015")
    with pytest.raises(InputError, match="confidential"):
        read("cz.tsv", as_tsv(alone))


def test_eurostats_other_forms_give_the_same_table(czech, read, tmp_path):
    expected = content(read("cz.csv", czech.to_csv(index=False)))
    finer = czech[czech.prod_na == "CPA_C10-12"].assign(prod_na="CPA_C10")
    labelled = czech.assign(prod_na=czech.prod_na + ":Some product", geo="CZ:Czechia")
    for name, text in {
        "flags.tsv": as_tsv(czech.assign(OBS_FLAG="p")),
        "resaved.csv": pd.read_csv(io.StringIO(as_tsv(czech)), sep="\t").to_csv(index=False),
        "two_levels.csv": pd.concat([czech, finer]).to_csv(index=False),
        "labels.csv": labelled.to_csv(index=False, sep=";", decimal=",").lower(),
        "no_imports.csv": czech[czech.stk_flow != "IMP"].to_csv(index=False),
        "a_zero.csv": withheld(czech, "CPA_A03", "CPA_K66", "IMP").to_csv(index=False),
        "exports.csv": withheld(czech, "CPA_C29", "P6").to_csv(index=False),
    }.items():
        assert content(read(name, text)) == pytest.approx(expected, abs=1e-3), name
    total = read("total.csv", czech[czech.stk_flow == "TOTAL"].to_csv(index=False))
    assert set(total.listed.imports) == {"proportion"}
    for block in ("DOM", "IMP"):
        czech[czech.stk_flow == block].to_csv(tmp_path / f"{block}.csv", index=False)
    parts = [tmp_path / name for name in ("DOM.csv", "IMP.csv", "cz.csv")]
    assert content(Tables(tmp_path, *parts)) == pytest.approx(expected)
    czech.assign(OBS_VALUE=2 * czech.OBS_VALUE).to_csv(parts[2], index=False)
    with pytest.raises(InputError, match="different releases"):
        Tables(tmp_path, *parts)


def test_files_that_are_not_whole_tables_say_what_is_needed(shared, tmp_path, read):
    folder = shared / "world"
    for names, message in (
        (["eurostat/extract_with_flags.csv"], "not a whole table"),
        (
            [f"eurostat/naio_10_cp{x}_HR.csv.gz" for x in (15, 16)],
            r"use table at basic prices \(cp1610\)",
        ),
    ):
        with pytest.raises(InputError, match=message):
            Tables(tmp_path, *(folder / name for name in names))
    thai = (folder / "oecd/THA2022dom.csv").read_text()
    assert content(read("tha2022dom (1).csv", thai)).sum() == pytest.approx(35.972, abs=1e-3)
    with pytest.raises(InputError, match="which country's table"):
        read("Thailand 2022 Mar.csv", thai)
    with pytest.raises(InputError, match="column A01 adds up to"):
        read("THA2022dom.csv", thai.replace("6521.077", "652.1077"))


def test_an_ons_workbook_is_checked_against_its_totals(shared, tmp_path):
    with editing(
        shared / "world/ons/InputOutput_I_by_I_2020.xlsx", tmp_path / "uk.xlsx"
    ) as workbook:
        for name in set(workbook.sheetnames) - {"IOT"}:
            del workbook[name]
        workbook["IOT"].insert_rows(3)
        workbook["IOT"]["C8"] = "[c]"
    with pytest.raises(InputError, match=r"sheet 'IOT', column A01 .* A01 are confidential"):
        Tables(tmp_path, tmp_path / "uk.xlsx")


OWN = """origin,sector,destination,use,value
DEU,C,DEU,C,20
DEU,C,DEU,households,80
CHN,C,DEU,C,10
CHN,C,DEU,households,10
EU27,C,DEU,households,10
"""


def test_a_table_of_ones_own_has_its_partners_or_is_refused(read):
    total = read("own_2020.csv", OWN).price("tariff,goods,10").iloc[0]
    assert (total.direct_pp, total.indirect_pp, total.revenue) == pytest.approx((1, 1, 2))
    in_one_row = OWN.partition("CHN")[0] + "imports,Total,DEU,households,20\n"
    assert [*read("own_2020.csv", in_one_row).listed.imports] == ["total"]
    for text, message in {
        OWN + "Total,C,DEU,households,100\n": "row 7, it looks like a total",
        OWN.replace("\nDEU,", "\nGermany,"): "DEU C buys more than it sells",
        OWN.replace(",10\n", ",-10\n"): "purchases from CHN are negative",
        OWN.replace("CHN,C", "CHN,Government"): "the name of a final use",
    }.items():
        with pytest.raises(InputError, match=message):
            read("own_2020.csv", text)
