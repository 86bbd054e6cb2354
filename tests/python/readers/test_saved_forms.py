"""The forms in which people save what the agencies give them."""

import calendar
import csv
import json
from datetime import date

import pandas as pd
import pyarrow as pa
import pytest
from harness import data_file, editing
from mirror import census_reply

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers import lookalikes
from passthrough.inputs.readers.workbooks import read_sheets, row_text
from passthrough.sample.files import write_workbook

YEARLY = ["CTY_CODE", "CTY_NAME", "I_COMMODITY", "CON_VAL_YR", "CAL_DUT_YR", "time", "I_COMMODITY"]
HORSES = ["5700", "CHINA", "0101210010", 120, 12, "2024-12", "0101210010"]


def read(feed, path, *columns):
    assert [x for x in FEEDS if x[:3] == feed[:3] and FEEDS[x].recognize(data_file(path))] == [feed]
    table = pa.concat_tables(FEEDS[feed].read(data_file(path)))
    return [tuple(row.values()) for row in table.select(columns or table.schema.names).to_pylist()]


def imports(path):
    return read("census_imports", path, "year", "country_code", "hts", "value_usd", "duty_usd")


def saved(tmp_path, name, content):
    (path := tmp_path / name).write_bytes(
        content if isinstance(content, bytes) else content.encode()
    )
    return path


def test_a_census_reply_in_any_form_and_under_any_name(tmp_path):
    november = [*HORSES[:3], 110, 11, "2024-11", HORSES[2]]
    reply = census_reply(YEARLY, [november, HORSES])
    frame = pd.DataFrame([november, HORSES], columns=YEARLY)
    months = [[*HORSES[:3], 10, 1, 2024, month] for month in range(1, 13)]
    by_month = [*YEARLY[:3], "CON_VAL_MO", "CAL_DUT_MO", "YEAR", "MONTH"]
    for name, content in {
        "hs.json": reply,
        "imports.csv": reply,
        "pretty.json": json.dumps(json.loads(reply), indent=1),
        "download.csv": frame.to_csv(),
        "hs.parquet": frame.iloc[:, :-1].to_parquet(),
        "monthly.json": census_reply(by_month, months),
    }.items():
        assert imports(saved(tmp_path, name, content)) == [(2024, "5700", "0101210010", 120, 12)]


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (census_reply(YEARLY, [HORSES])[:-20], "is truncated or damaged"),
        (census_reply(YEARLY, [HORSES, HORSES[:3]]), "row 3: it does not have the 7 fields"),
        (census_reply(YEARLY, [HORSES]).replace(b"2024-12", b"2024-09"), "stop before December"),
        (census_reply(YEARLY, [HORSES]).replace(b"_YR", b"_MO"), "1 of the 12 months of 2024"),
        (census_reply(YEARLY, [HORSES]).replace(b"CON_", b"GEN_"), "it has general imports"),
    ],
    ids=range(5),
)
def test_a_reply_that_is_not_a_whole_year_is_refused(tmp_path, reply, cause):
    with pytest.raises(InputError, match=f"hs.json.*{cause}"):
        imports(saved(tmp_path, "hs.json", reply))


def test_monthly_duties_from_the_api_and_from_dataweb_agree(shared):
    """Two agencies' copies of the same entries, apart from revisions."""
    columns = "month", "naics", "value_usd", "duty_usd"
    api, dataweb = (
        pd.DataFrame(read("census_duties", shared / name, *columns), columns=columns)
        for name in (
            "today/census/duties_naics6_monthly.parquet",
            "more_layouts/imports_usitc_dataweb_2026-01.xlsx",
        )
    )
    assert (dataweb.value_usd.sum(), dataweb.duty_usd.sum()) == (6_108_749_923_589, 285_010_567_273)
    by_month = [each.groupby("month").duty_usd.sum() for each in (api, dataweb)]
    assert (by_month[0] / by_month[1]).dropna().to_numpy() == pytest.approx(1, abs=0.03)


def test_a_dataweb_export_that_has_lost_rows_is_refused(shared, tmp_path):
    with editing(
        shared / "more_layouts/imports_usitc_dataweb_2026-01.xlsx", tmp_path / "a.xlsx"
    ) as book:
        book["Calculated Duties"].delete_rows(5)
    with pytest.raises(InputError, match="'Calculated Duties', row 705: the rows add up to"):
        read("census_duties", tmp_path / "a.xlsx")


def test_a_dataweb_export_by_product_with_years_across(tmp_path):
    def export(**query):
        sheets = {"Query Parameters": [[x.replace("_", " "), y] for x, y in query.items()]}
        for measure, amounts in (("Customs Value", [5, 7]), ("Calculated Duties", [0, 1])):
            sheets[measure] = [
                ["Data Type", "Country", "HTS Number", "Description", 2023, 2024],
                [measure, "South Korea", "8471.30.0100", "Laptops", *amounts],
            ]
        write_workbook(tmp_path / "DataWeb.xlsx", sheets)
        return imports(tmp_path / "DataWeb.xlsx")

    assert export(Data_Format="1000") == [
        (2023, "South Korea", "8471.30.0100", 5000, 0),
        (2024, "South Korea", "8471.30.0100", 7000, 1000),
    ]
    assert export(Download_Date="2025-03-01")
    for day in ("2024-08-01", "2025-01-16 09:00:00.000000", 45673.4, "1/16/2025 9:00"):
        with pytest.raises(InputError, match="so 2024 may not be whole"):
            export(Download_Date=day)
    with pytest.raises(InputError, match="its years may not be whole"):
        export(**{"Step 2: Data and Years": "", "Select Type": "Specific Date Range"})
    with pytest.raises(InputError, match="covers only some districts"):
        export(**{"Step 7: Districts": "", "Select Type": "Select Individual Districts"})
    with pytest.raises(InputError, match="its trade flow is Total Exports"):
        export(Trade_Flow="Total Exports")


def test_datawebs_other_layouts(cases):
    def export(name):
        return imports(cases / f"publishers/dataweb-{name}/census/export.xlsx")

    across = export("months-across")
    assert (len(across), sum(row[3] for row in across)) == (9, 83_219_836_526)
    assert (2024, "Ireland", "3002", 38_101_496_885, None) in across
    assert sum(row[4] for row in export("measures-stacked")) == 265_488_033
    with pytest.raises(InputError, match="exported on 2025-01-16, so 2024 may not be whole"):
        export("january-export")
    with pytest.raises(InputError, match="covers only some commodities"):
        read("census_duties", cases / "publishers/duties-of-some-goods/census/export.xlsx")


def test_months_that_are_not_out_yet_are_no_zeros(tmp_path):
    def export(heading):
        rows = []
        for measure, amount in (("Customs Value", 10), ("Calculated Duties", 1)):
            rows += [["Data Type", "Country", heading, "Year", *calendar.month_name[1:]]]
            rows += [[measure, x, "311", 2025, *[amount] * 10, 0, ""] for x in ("China", "Peru")]
        write_workbook(tmp_path / f"{heading}.xlsx", {"Query Results": rows})
        return tmp_path / f"{heading}.xlsx"

    with pytest.raises(InputError, match="10 of the 12 months of 2025"):
        imports(export("HTS Number"))
    columns = "month", "country_code", "value_usd", "duty_usd"
    assert read("census_duties", export("NAIC Number"), *columns) == [
        (date(2025, month, 1), None, 20, 2) for month in range(1, 11)
    ]


def test_beas_underlying_gross_output_and_an_interactive_export_of_it(cases, tmp_path):
    workbook = cases / "publishers/gross-output-title/bea/GrossOutput.xlsx"
    rows = read(
        "bea_gross_output", workbook, "industry_name", "year", "gross_output_musd", "price_index"
    )
    assert len(rows) == 2085 and ("Oilseed farming", 2020, 38962, 64.445) in rows
    table = [["U.Gross Output by Industry"], ["[Billions of dollars]"], ["Line", "", 2024, 2024]]
    write_workbook(tmp_path / "Table.xlsx", {"Table": table})
    assert not FEEDS["bea_gross_output"].recognize(export := data_file(tmp_path / "Table.xlsx"))
    assert "is one interactive table of gross output" in lookalikes.describe(export)


def as_csv(workbook, path):
    with path.open("w", newline="", encoding="utf-8-sig") as stream:
        for row in map(row_text, next(read_sheets(data_file(workbook))).rows):
            csv.writer(stream).writerow(row if any(row[1:]) else row[:1])
    return path


def test_an_interactive_bea_table_as_csv(shared, tmp_path):
    workbook = shared / "other_layouts/itable_Make_After_Redefinitions_2021.xlsx"
    table = read("bea_make_summary", as_csv(workbook, tmp_path / "Table.csv"))
    assert table == read("bea_make_summary", workbook) and len(table) > 5000
    prices = "Table 2.4.4U. Price Indexes\nBureau of Economic Analysis\n\nLine,,2025,2025\nLine,,JAN,FEB\n1,Goods,101.5,102\n"
    assert read("bea_pce_prices", saved(tmp_path, "Prices.csv", prices), "month", "price_index") == [
        (date(2025, 1, 1), 101.5), (date(2025, 2, 1), 102),
    ]  # fmt: skip


def test_dates_of_months_as_excel_rewrites_them(tmp_path):
    fred = saved(tmp_path, "a.csv", "observation_date,PCEPI\n4/1/2025,1\n5/1/2025,2\n")
    assert read("macro_series", fred, "date") == [(date(2025, 4, 1),), (date(2025, 5, 1),)]
    rows = (
        "firm_id,month,pc8,value_eur,quantity,unit\n1,01/01/2010,1,1,1,kg\n1,01/02/2010,1,1,1,kg\n"
    )
    production = saved(tmp_path, "production.csv", rows)
    assert read("prodcom_production", production, "month")[1] == (date(2010, 2, 1),)
    # A tariff may start on any day.
    plan = saved(tmp_path, "plan.csv", "country,hts,rate_pct,effective_date\n*,*,5,4/1/2025\n")
    with pytest.raises(InputError, match="could have the day or the month first"):
        read("tariff_scenarios", plan)


@pytest.mark.parametrize(
    "text",
    [
        "```csv\ncountry,hts,rate_pct\nChina,84,25\n```\n",
        "Here it is:\n\n~~~\ncountry,hts,rate_pct\nChina,84,25\n~~~\n\nThe rates are in percent.\n",
        "```\n| country | hts | rate_pct |\n|---|---|--:|\n| China | 84 | 25 |\n```",
    ],
)
def test_a_table_in_a_code_fence(tmp_path, text):
    plan = saved(tmp_path, "plan.csv", text)
    assert read("tariff_scenarios", plan, "country", "hts", "rate_pct") == [("China", "84", 25)]


def test_freds_profits_land_under_beas_code(tmp_path):
    path = saved(tmp_path, "a.csv", "observation_date,N400RC1Q027SBEA\n2025-04-01,681\n")
    assert read("macro_series", path, "series_id") == [("N400RC",)]
