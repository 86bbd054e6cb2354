"""Real national and world tables, against their publishers' figures and the method's."""

import numpy as np
import pandas as pd
import pytest
from worlds import Tables

from passthrough.errors import PassthroughError
from passthrough.shocks import nace
from passthrough.shocks.accounts import Accounts
from passthrough.shocks.nace_codes import NaceSectors

UK = ["ons/nasu1719pr.xlsx", "ons/supublicationtablesbb24.xlsx"]
DUTCH, ICIO = "eurostat/naio_10_pyp1750_DK_NL_RO.tsv.gz", "world/icio2023_2014_8regions.csv.gz"
CZECH, WIOD = "eurostat/naio_10_cp1700_CZ.csv.gz", "plain/wiod2013_2011.csv.gz"
CROATIA = [f"eurostat/naio_10_cp{number}_HR.csv.gz" for number in (15, 1610, 1700)]
PARTS = ["direct_pp", "indirect_pp", "total_pp", "with_vat_pp"]
# From a direct numpy reading of the method: import content, then 10% on all imported goods.
NATIONAL = [
    ("GBR", UK[:1], [19.8160, 7.1622, 1.4507, 0.3725, 1.8231, 2.0070], 43_331.5),
    ("CZE", [CZECH], [15.7663, 17.1004, 1.4785, 1.2279, 2.7064, 3.1195], 9_538.5),
    ("NLD", [DUTCH], [10.7546, 16.6876, 0.9653, 0.7278, 1.6932, 1.9469], 27_827.0),
    ("HRV", CROATIA[:2], [11.0185, 13.6315, 1.0888, 1.0306, 2.1194, 2.4952], 9_119.8),
    ("HRV", CROATIA[2:], [11.0185, 13.6315, 1.0888, 1.0306, 2.1194, 2.4952], 9_119.8),
    ("THA", ["oecd/THA2022dom.csv"], [16.5405, 19.4315, 0.9831, 1.3509, 2.3341, 2.4608], 22_723.3),
]


@pytest.fixture(scope="module")
def read(shared, tmp_path_factory):
    known = {}

    def get(*names):
        if names not in known:
            known[names] = Tables(
                tmp_path_factory.mktemp("io"), *(shared / "world" / x for x in names)
            )
        return known[names]

    return get


def accounts(tables, at=0):
    return Accounts.load(tables.folder, tables.listed.stored.iloc[at])


@pytest.mark.parametrize(("economy", "files", "values", "revenue"), NATIONAL)
def test_national_tables_give_the_methods_values(read, economy, files, values, revenue):
    content = read(*files).exposure().query("economy == @economy").iloc[-1]
    total = read(*files).price(f"import_price,goods,10,{economy}", ",economy").loc[economy]
    ours = [content.direct_pct, content.indirect_pct, *total[PARTS]]
    assert ours == pytest.approx(values, abs=1e-4)
    assert total.revenue == pytest.approx(revenue, abs=0.05)


def test_the_uks_inverse_and_import_content_are_the_ons_own(read, shared):
    sheets = pd.read_excel(
        shared / "world" / UK[0], ["Leontief"], header=4, index_col=0, engine="calamine"
    )
    theirs = sheets["Leontief"].rename(index=lambda x: nace.bare(str(x)), columns=nace.bare)
    table = accounts(read(*UK))
    codes, inverse = [*table.sectors], np.linalg.inv(np.eye(105) - table.inputs[:105, :105])
    assert inverse == pytest.approx(theirs.loc[codes, codes].to_numpy(float), abs=1e-12)
    content = read(*UK).exposure().iloc[0]
    assert [content.direct_pct, content.indirect_pct] == pytest.approx(
        [100 * 274_980 / 1_387_664, 100 * 99_387.78 / 1_387_664], abs=1e-5
    )
    purposes = read(*UK).price("import_price,goods,10", part="category").set_index("key")
    assert [*purposes.price_pct[["01.1", "07.1", "11"]]] == pytest.approx(
        [4.2806, 5.6714, 0.4680], abs=1e-4
    )
    assert purposes.total_pp.sum() == pytest.approx(1.8231, abs=1e-4)


def test_germanys_value_added_multipliers_are_those_of_eurostats_manual(read):
    table = accounts(read("plain/germany_1995.csv"))
    ours = np.linalg.solve(
        np.eye(6) - table.inputs[:6, :6].T, table.value_added[:6] / table.output[:6]
    )
    assert ours == pytest.approx([0.8450, 0.7647, 0.8615, 0.9019, 0.9393, 0.9199], abs=5e-5)


def test_croatias_supply_and_use_give_its_published_symmetric_table(read):
    ours, theirs = (accounts(read(*files)) for files in (CROATIA[:2], CROATIA[2:]))
    assert ours.inputs * ours.output == pytest.approx(theirs.inputs * theirs.output, abs=0.005)
    tariffs = [read(*x).price("tariff,,10").total_pp.item() for x in (CROATIA[:2], CROATIA[2:])]
    assert tariffs[0] == pytest.approx(tariffs[1], abs=1e-4) and tariffs[0] < 1.2


def test_with_no_import_block_every_user_has_the_same_share(read):
    tables = read("oecd/THA2022ttl.csv", "oecd/USA2022ttl.csv", "oecd/BEL2020ttl.csv")
    assert set(tables.listed.imports) == {"proportion"}
    content = tables.exposure().set_index("economy")
    assert (content.direct_pct + content.indirect_pct)["THA"] == pytest.approx(37.7, abs=0.05)
    totals = tables.price("import_price,goods,10,*", ",economy").total_pp
    assert totals["THA"] == pytest.approx(2.344, abs=5e-4) and round(totals["USA"], 2) == 0.82
    spellings = (
        f"import_price,{x},10,BEL" for x in ("D10T12", "C10-12", "CPA_C10-C12", "C10 C11 c12")
    )
    assert len({tables.price(x, ",economy").total_pp.item() for x in spellings}) == 1


def test_a_tariff_in_a_member_reaches_only_goods_from_outside_the_eu(read):
    dutch = read(DUTCH)
    total = dutch.price("tariff,,10,Netherlands", ",economy").iloc[0]
    assert [*total[PARTS]] == pytest.approx([0.4349, 0.3450, 0.7799, 0.8968], abs=1e-4)
    assert total.revenue == pytest.approx(13_439.0, abs=0.05)
    for row, message in {
        "tariff,,10,DK,": "does not say how much of DNK's imports of A01 is from EU",
        "tariff,,10,NL,China": "is from CHN. Give that in io/partner_shares.csv",
        "tariff,,10,NL,DEU": "no tariffs within the EU",
        "tariff,C29 K,10,NL,": "K64 has no goods",
        "wage,,10,DK,": "does not give these sectors' pay",
        "tariff,,10,,": "several economies",
        "tariff,,10,Nethrlands,": "Did you mean NLD",
        "price,C10,10,NL,": "only part of sector C10-12",
    }.items():
        with pytest.raises(PassthroughError, match=message):
            dutch.price(row, ",economy,country")


def test_partners_shares_are_the_users_or_else_a_world_tables(read, shared):
    tables, row = read(CZECH, WIOD), ("tariff,C26,10,CZE,China", ",economy,country")
    whole = tables.price("import_price,C26,10,CZE", ",economy")
    assert "not priced on wiod2013 2011" in tables.notes
    flows = pd.read_csv(shared / "world" / WIOD).query(
        "destination == 'CZE' != origin and sector == 'c14'"
    )
    share = flows.value[flows.origin == "CHN"].sum() / flows.value.sum()
    assert tables.price(*row).total_pp.item() == pytest.approx(share * whole.total_pp.item())
    assert "share of CHN in CZE's imports from wiod2013 2011" in tables.notes
    given = [
        ["Czechia", "CN", None, 0.5, 2],
        ["CZE", "China", "C26", 0.25, 3],
        ["DEU", "CN", None, 1, 4],
    ]
    given += [["CZE", "* -EU", None, 0.3, 5], ["CZE", "Japan and South Korea", None, 0.1, 6]]
    tables.shares = pd.DataFrame(given, columns=tables.shares.columns)
    assert tables.price(*row).total_pp.item() == pytest.approx(0.25 * whole.total_pp.item())
    for text, share in {"tariff,C26,10,CZE,": 0.3, "tariff,C26,10,CZE,KOR JPN": 0.1}.items():
        ours = tables.price(text, row[1]).total_pp.item()
        assert ours == pytest.approx(share * whole.total_pp.item())
    alone, together = (
        tables.price(f"currency,,-10,{x}", ",economy").total_pp.iloc[0] for x in ("CZE", "EU")
    )
    assert together == pytest.approx(0.3 * alone)
    tables.shares.loc[9] = ["CZE", "CHN", "CPA_C26", 0.9, 7]
    with pytest.raises(PassthroughError, match="row 7 of partner_shares disagrees"):
        tables.price(*row)


def test_world_tables_give_the_methods_values_with_retaliation(read):
    more = ",economy,country"
    totals = read(ICIO).price("tariff,goods,25,USA,Canada; Mexico\ntariff,,25,CAN,US", more)
    totals["at_home_pp"] = totals.indirect_pp - totals.from_abroad_pp
    columns = ["direct_pp", "at_home_pp", "from_abroad_pp", "total_pp", "exposed_pct"]
    assert totals.loc[["CAN", "USA", "MEX", "DEU"], columns].to_numpy(float) == pytest.approx(
        np.array([
            [1.0669, 0.8606, 0.0744, 2.0019, 10.6092], [0.1938, 0.3239, 0.0172, 0.5349, 1.0271],
            [0, 0.0684, 0.0734, 0.1418, 10.9444], [0, 0.0060, 0.0087, 0.0147, 0.1725],
        ]), abs=1e-4,
    )  # fmt: skip
    assert [*totals.revenue[["CAN", "USA", "MEX"]]] == pytest.approx(
        [42_192.9, 115_184.2, 0], abs=0.05
    )
    totals = read(WIOD).price("tariff,goods,30,USA,CHN\ntariff,goods,10,CHN,USA", more).total_pp
    assert len(totals) == 41 and "ROU" in totals
    assert [*totals[["USA", "CHN", "MEX"]]] == pytest.approx([0.4959, 0.1259, 0.0608], abs=1e-4)
    spellings = (f"tariff,{x},25,USA,CHN" for x in ("c13-c15", "c13 c14 c15", "CPA_C26-30"))
    assert len({read(WIOD).price(x, more).total_pp["USA"] for x in spellings}) == 1
    with pytest.raises(PassthroughError, match="does not show CHN apart"):
        read(ICIO).price("tariff,,25,USA,* -China", more)
    with pytest.raises(PassthroughError, match="could be NACE's code, or WIOD's"):
        read(WIOD).price("margin,C19,5,USA,", more)


def test_the_matrix_of_who_pays_is_what_the_same_rows_give(read):
    tables, more = read(ICIO), ",economy,country"
    matrix = tables.exposure("tariff").set_index(["levied_by", "economy"])
    assert round(matrix.alone_pp["USA", "USA"], 2) == 0.83
    for levier in ("USA", "EU"):
        alone = tables.price(f"tariff,,10,{levier},", more).total_pp
        both = tables.price(f"tariff,,10,{levier},\ntariff,,10,* -{levier},{levier}", more).total_pp
        assert [*matrix.alone_pp[levier]] == pytest.approx([*alone])
        assert [*matrix.retaliated_pp[levier]] == pytest.approx([*both])
    assert "shows 3 of the EU's 27 members" in tables.notes
    outside = tables.price("import_price,goods,10,DEU,* -EU", more).total_pp
    assert [*tables.price("tariff,,10,DEU,", more).total_pp] == pytest.approx([*outside])
    half = tables.price("tariff,,10,DEU,0.5", ",economy,passthrough").loc["DEU"]
    assert half.total_pp == pytest.approx(outside["DEU"] / 2)
    assert half.revenue == pytest.approx(tables.price("tariff,,10,DEU,", more).revenue["DEU"])


def test_imports_in_one_row_price_only_a_change_in_all_of_them(read):
    tables = read("ons/InputOutput_I_by_I_2020.xlsx", UK[1])
    content = tables.exposure().iloc[0]
    for part in ("total", "category", "commodity", "chain"):
        total = tables.price("import_price,,10", part=part).total_pp.sum()
        assert total == pytest.approx((content.direct_pct + content.indirect_pct) / 10)
    with pytest.raises(PassthroughError, match="gives imports only in total"):
        tables.price("tariff,,10")


def test_codes_are_found_whole_or_refused():
    codes = NaceSectors(["A01", "B06 & B07", "C241_3", "C244_5", "F41, F42 & F43", "G47"], [""] * 6)
    for text, expected in {
        "goods -A": [1, 2, 3], "CPA_B06 & B07": [1], "B06 B07": [1], "C24": [2, 3], "c241_3": [2],
        "F": [4], "C*": [2, 3], "* -goods": [4, 5], "retail trade": [5],
    }.items():  # fmt: skip
        assert [*np.flatnonzero(codes.select(text))] == expected, text
    for text in ("B06", "C241", "331110", "3*", "D"):
        with pytest.raises(PassthroughError):
            codes.select(text)
    for own in (["STEEL", "S1"], [*"AMS"], [*"ABCDEFGHIJKLMNO"]):
        with pytest.raises(PassthroughError, match="its goods are not known"):
            NaceSectors(own, own).select("goods")
