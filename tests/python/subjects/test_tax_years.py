"""Tax forms are read by the lines of their year, in the dollars of one year."""

import pandas as pd
import pytest

# One household, as each year's form has it: total income, unemployment benefits, Social Security,
# exempt interest, gains, total tax, total payments, withheld, estimated, with an extension, excess.
AMOUNTS = [100_000, 3000, 2000, 500, 5500, 12_000, 11_000, 10_000, 100, 200, 300]
LINES = {
    2015: "22 19 20a 8b 13 63 74 64 65 70 71",
    2018: "6 s1_19 5a 2a s1_13 15 18 16 s5_66 s5_71 s5_72",
    2019: "7b s1_7 5a 2a 6 16 19 17 s3_8 s3_10 s3_11",
    2020: "9 s1_7 6a 2a 7 24 33 25d 26 s3_9 s3_10",
    2024: "9 s1_7 6a 2a 7 24 33 25d 26 s3_10 s3_11",
    2025: "9 s1_7 6a 2a 7a 24 33 25d 26 s3_10 s3_11",
}
SELECTION = ["+assert_tax_lines_fit_their_years", "+assert_pay_can_be_deflated"]


@pytest.fixture(scope="module")
def study(parsed, tmp_path_factory):
    return parsed.copy(tmp_path_factory.mktemp("own") / "study")


def write(study, folder, **tables):
    study.data = folder / "own"
    (study.data / "tax").mkdir(parents=True)
    for name, rows in tables.items():
        pd.DataFrame(rows).to_csv(study.data / f"tax/{name}.csv", index=False)


def household(year, lines):
    columns = [f"line_{line}" for line in lines.split()]
    return {"tax_year": year, "tin": "a", **dict(zip(columns, AMOUNTS, strict=True))}


def business(year, form, **lines):
    return {"tax_year": year, "ein": form, "form": form, "naics": 54, "zip": 1, **lines}


def test_each_years_own_lines_give_the_same_accounts(study, tmp_path):
    sales = {"line_1c": 900, "line_2": 100, "line_13": 0, "line_14": 0, "line_15": 0, "line_16c": 0}
    write(
        study,
        tmp_path,
        f1040=[household(*each) for each in LINES.items()],
        cpi=[{"year": year, "index": 100 + 100 * (year > 2015)} for year in [*LINES, 2022]],
        w2=[{"tax_year": year, "tin": "b", "ein": "1065", "box1": 1} for year in (2022, 2024)],
        business_returns=[
            business(2022, "1120S", line_20=600, line_21=200, **sales),
            business(2024, "1120S", line_20=50, line_21=600, line_22=200, **sales),
            business(2022, "1065", line_21=600, line_22=200, line_k_21=1, **sales),
            business(2024, "1065", line_21=50, line_22=600, line_k_21=1, **sales),
        ],
    )
    study.build("--select", "+int_tax_filers_taxed", "+int_tax_firms_measured", *SELECTION)
    households = study.rows(
        """select year, gross_usd, gross_less_gains_usd, federal_tax_usd, net_usd
        from intermediate.int_tax_filers_taxed order by year""",
        "build",
    )
    nominal = [95_500, 90_000, 11_600, 88_900]
    assert households == [(year, *(x / (1 + (year > 2015)) for x in nominal)) for year in LINES]
    firms = "select firm_id, operating_profits_usd, is_multinational from intermediate.int_tax_firms_measured"
    assert (
        sorted(study.rows(firms, "build"))
        == [("1065", 100, True)] * 2 + [("1120S", 100, False)] * 2
    )


def test_lines_of_another_year_and_nominal_pay_are_refused(study, tmp_path):
    write(
        study,
        tmp_path,
        f1040=[
            household(2010, "22 19 20a 8b 13 60 72 61 62 68 69"),
            household(2019, LINES[2015]),
            household(2099, LINES[2025]),
        ],
        business_returns=[business(2023, "1120S", line_20=600)],
        f1099=[{"tax_year": 2021, "tin": "a", "ein": "b", "box7": 0}],
    )
    output = study.build("--select", *SELECTION, succeeds=False)
    for problem in (
        "tax/f1040.csv, row 2: form 1040 of 2010 is not numbered as",
        "tax/f1040.csv, row 3: form 1040 of 2019 is not numbered as",
        "tax/f1040.csv, row 4: form 1040 of 2099 is not in seeds/form_lines.csv",
        "line_21 is under line_20, which it should include. Total deductions moved",
        "tax/f1099.csv, row 2: box7 of 2021 holds no pay",
        "tax/cpi is missing. The earnings floor is in dollars of 2015",
    ):
        assert problem in output

    (study.data / "tax/cpi.csv").write_text("year,index\n2010,0\n2015,100\n2019,110\n")
    output = study.build("--select", SELECTION[1], succeeds=False)
    assert "tax/cpi.csv: pay of 2010, 2099 cannot be put in dollars of 2015" in output
