"""The build on BEA's own files, against BEA's own tables."""

import pandas as pd
import pytest


def answer_key(path, sheet, header):
    table = pd.read_excel(path, sheet, header=header, index_col=0, engine="calamine")
    return table.rename(index=str, columns=str).iloc[:, 1:]


def requirements(real, year, column):
    cells = real.frame(f"from marts.total_requirements where level = 'detail' and year = {year}")
    return cells.pivot(index="input_commodity", columns="output_commodity", values=column)


def largest_gap(ours, theirs):
    gaps = (ours - theirs.loc[ours.index, ours.columns].astype(float)).abs()
    assert gaps.notna().all(axis=None)
    return gaps.max(axis=None)


@pytest.mark.parametrize("year", [2007, 2012, 2017])
def test_total_requirements_agree_with_bea(real, shared, year):
    ours = requirements(real, year, "total")
    theirs = answer_key(shared / "answer_keys/CxC_TR_2017_PRO_DET.xlsx", str(year), header=4)
    assert ours.shape == (402, 402)
    assert largest_gap(ours, theirs) < 0.001


def test_domestic_requirements_agree_with_bea(real, shared):
    """BEA publishes them as industry by commodity, which is the market shares times ours."""
    domestic = requirements(real, 2017, "domestic")
    shares = real.frame(
        "from intermediate.int_io_make_normalized where level = 'detail' and year = 2017", "build"
    ).pivot(index="industry_code", columns="commodity_code", values="market_share")
    ours = shares.reindex(columns=domestic.index).fillna(0) @ domestic
    key = shared / "answer_keys/IxC_domestic_requirements_detail_2017.csv"
    assert ours.shape == (402, 402)
    assert largest_gap(ours, pd.read_csv(key, index_col=0)) < 0.001


def test_direct_requirements_agree_with_bea(real, shared):
    ours = real.frame(
        """select commodity_code, industry_code, domestic + imported as total
        from intermediate.int_io_inputs_normalized where level = 'summary' and year = 2023""",
        "build",
    ).pivot(index="commodity_code", columns="industry_code", values="total")
    theirs = answer_key(shared / "answer_keys/CxI_DR_1997-2023_Summary.xlsx", "2023", header=5)
    assert largest_gap(ours.fillna(0), theirs) < 1e-4


def content(real, level, year):
    [row] = real.rows(f"""
        select direct_pct, indirect_pct from marts.import_content_totals
        where (level, year, markup) = ('{level}', {year}, 'constant_dollar')
    """)
    return row


@pytest.mark.parametrize(
    ("level", "year", "expected"),
    [
        ("summary", 2023, (5.984, 4.246)),
        ("summary", 2017, (5.832, 4.695)),
        ("detail", 2017, (5.832, 4.666)),
    ],
)
def test_import_content_equals_a_plain_reading_of_the_equation(real, level, year, expected):
    assert content(real, level, year) == pytest.approx(expected, abs=0.0005)


def test_detail_stays_near_the_summary_in_every_year(real):
    for year in range(1997, 2024):
        assert sum(content(real, "detail", year)) == pytest.approx(
            sum(content(real, "summary", year)), abs=0.4
        )


def test_odd_cells_are_listed(real):
    def found(finding, level):
        return real.frame(
            f"from marts.io_diagnostics where (finding, level, year) = ('{finding}', '{level}', 2017)"
        )

    assert len(found("negative_domestic_use", "detail")) == 18
    assert list(found("import_share_out_of_range", "detail").row_code) == ["S00401"]
    assert list(found("import_share_out_of_range", "summary").row_code) == ["Other"]
    assert real.value("select bool_and(treatment is not null) from marts.io_diagnostics")


def test_the_bridge_year_without_tables_is_counted(real):
    assert real.rows(
        "select tables_basis from marts.io_years where (level, year) = ('summary', 2024)"
    ) == [("absent",)]
    assert (
        real.value(
            "select rows_dropped from marts.attrition where (source, step) = ('PCE bridge rows', 1)"
        )
        == 297
    )


def test_dimensions_are_readable(real):
    assert real.rows(
        "select level, count(*), count(sector_name) from marts.commodities group by 1 order by 1"
    ) == [
        ("detail", 402, 402),
        ("summary", 73, 73),
    ]
    assert real.rows(
        "select * exclude (level, is_core) from marts.pce_categories where (level, pce_line) = ('detail', 71)"
    ) == [
        (
            71,
            "Telephone and related communication equipment",
            24,
            "goods",
            "Other durable goods",
            "Telephone and related communication equipment",
        )
    ]


def test_the_table_before_redefinitions_is_left_alone(real):
    [path] = real.frame("select path from meta.inputs where feed = 'bea_use_summary'").path
    assert "After_Redefinitions" in path


def test_the_paper_stands_beside_ours(real):
    figures = real.frame("from marts.replication").set_index("figure")
    assert figures.loc["import_content_total_pct", ["published", "comparable"]].tolist() == [
        10,
        True,
    ]
    assert figures.ours["import_content_total_pct"] == pytest.approx(
        sum(content(real, "summary", 2023))
    )


def test_no_impossible_share_is_published_unmarked(real):
    content = real.frame("from marts.import_content")
    total = content.direct + content.indirect
    assert total.dropna().between(-1e-9, 1 + 1e-9).all()
    is_odd = total.isna() | (content[["direct", "indirect"]].min(axis=1) < -1e-9)
    assert (content.caveat.notna() == is_odd).all()
    withheld = content[total.isna()]
    assert (
        set(withheld.year) == {1997, 1998} and withheld.pce_category.str.contains("Telephone").all()
    )
    # The detail tables keep spending abroad apart, and there it is all imported.
    travel = content[content.pce_category == "Foreign travel by U.S. residents"]
    assert travel[travel.level == "summary"].direct.between(0.5, 1).all()
    totals = "select direct_pct, indirect_pct from marts.import_content_totals where (level, year, markup) = ('summary', 2023, 'constant_dollar')"
    assert real.rows(totals) == [pytest.approx((5.98, 4.25), abs=0.005)]
