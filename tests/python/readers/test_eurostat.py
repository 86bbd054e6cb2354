import duckdb
import pandas as pd
import pyarrow as pa
import pytest
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.landing.overlap import merge_files
from passthrough.inputs.readers import eurostat, series


def read(table, folder):
    files = [data_file(path) for path in sorted(folder.iterdir())]
    parts = [part for file in files if table.recognize(file) for part in table.read(file)]
    return pa.concat_tables(parts).to_pandas()


def test_every_years_changes_are_read_in_the_right_direction(shared):
    changes = read(eurostat.CHANGES, shared / "eurostat")
    assert set(changes.year) == set(range(1995, 2015)) - {1997}
    assert (changes.year == 2008).sum() == 4697
    links = set(changes.fillna("").itertuples(index=False, name=None))
    assert {
        (1995, "pc", "", "14221140"),
        (2007, "pc", "17102019", ""),
        (2008, "pc", "27108350", "24331150"),
        (2010, "pc", "", "399900Z4"),
        (2011, "pc", "399900Z3", "399900Z5"),
        (2013, "pc", "24421155", ""),
    } <= links


def test_cn_tables_and_the_structure_file_are_read(shared):
    links = read(eurostat.CN_TO_PC, shared / "eurostat")
    assert links.groupby("year").size().to_dict() == {2007: 8976, 2008: 8870, 2014: 9827}
    assert links[links.cn8 == "02011000"].pc8.to_list() == ["15111140", "10111140", "10111140"]
    products = read(eurostat.PRODUCTS, shared / "eurostat").set_index("pc8")
    assert (len(products), products.unit["07101000"]) == (3915, "kg")
    assert products.product_type["33121100"] == "I"


def test_a_cell_that_is_no_code_is_named(tmp_path):
    (tmp_path / "links.csv").write_text("PRC2011;PRC2012\n7101000;07.10.10.00\n10111140;1011\n")
    with pytest.raises(InputError, match=r"links.csv, row 3: '1011' is not a code"):
        read(eurostat.CHANGES, tmp_path)


def test_published_shocks_and_indexes_are_read_by_month(shared):
    names = ["oilSupplyNewsShocks_2024M12.xlsx", "shocks_ecb_mpd_me_m.csv"]
    files = [
        data_file(shared / "us/macro" / name)
        for name in (*names, "gscpi_data.xlsx", "WuXiaShadowRate.xlsx")
    ]
    assert all(series.holds_series(file, ()) for file in files)
    table = pd.concat(part.to_pandas() for file in files for part in series.read_series(file))
    values = table.set_index(["series_id", table.date.astype(str)]).value
    assert values.index.is_unique
    assert values["OIL_SURPRISE", "2024-11-01"] == pytest.approx(2.44383, abs=1e-5)
    assert values["ECB_RATE_SURPRISE", "1999-01-01"] == -0.03396484
    assert values["GSCPI", "1998-01-01"] == pytest.approx(-1.08288, abs=1e-5)
    assert values["WU_XIA_SHADOW_RATE", "2022-02-01"] == pytest.approx(0.20638, abs=1e-5)


def test_records_in_two_files_count_once_if_they_agree(tmp_path):
    feed, session = FEEDS["prodcom_production"], duckdb.connect()
    session.execute("""
        create table landed as
        select 'a' firm_id, month, 'p' pc8, 1 value_eur, 1 quantity, 'kg' unit, 0 source_row, path
        from (values (1, 'x'), (2, 'x'), (2, 'x'), (2, 'y'), (2, 'y'), (3, 'y')) rows (month, path)
    """)
    assert sorted(merge_files(session, "landed", feed, 2).df().month) == [1, 2, 2, 3]
    session.execute("update landed set value_eur = 2 where path = 'y'")
    with pytest.raises(InputError, match="x: disagrees with y about firm_id a, month 2"):
        merge_files(session, "landed", feed, 2)
