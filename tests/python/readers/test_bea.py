import pyarrow as pa
import pytest
from harness import data_file, editing

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.bea.concordance import expand_naics, read_concordance
from passthrough.inputs.readers.bea.matrices import read_matrix
from passthrough.inputs.readers.bea.sheets import Kind, identify


def read(reader, path):
    return pa.concat_tables(reader(data_file(path))).to_pandas()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("us/bea/IOMake_After_Redefinitions_2017_Detail .xlsx", (Kind.MAKE, "detail")),
        ("us/bea/ImportMatrices_After_Redefinitions_SUM_1997-2023.xlsx", (Kind.IMPORTS, "summary")),
        ("us/bea/PCEBridge_Summary.xlsx", (Kind.BRIDGE, "summary")),
        ("other_layouts/itable_Make_After_Redefinitions_2021.xlsx", (Kind.MAKE, "summary")),
        ("other_layouts/BEA-NAICS-Concordance-2023-edition.xlsx", (Kind.CONCORDANCE, None)),
        (
            "us/bea/IOUse_Before_Redefinitions_PRO_1997-2023_Summary.xlsx",
            (Kind.USE_BEFORE, "summary"),
        ),
        ("us/bea/industry-production-account-capital.xlsx", None),
        ("us/bea/gross_output.csv", None),
        ("other_layouts/IOUse_After_Redefinitions_PUR_2017_Detail.xlsx", None),
        ("other_layouts/BEA - The Use of Commodities by Industry - Summary - 2024.xlsx", None),
        ("answer_keys/CxC_TR_2017_PRO_DET.xlsx", None),
        ("answer_keys/CxI_DR_1997-2023_Summary.xlsx", None),
    ],
)
def test_real_files_are_known_by_content(shared, name, expected):
    assert identify(data_file(shared / name)) == expected


def test_an_interactive_export_reads_like_the_workbook(shared):
    """The export is of an earlier release, so only its labels are the same."""
    export = read(read_matrix, shared / "other_layouts/itable_Make_After_Redefinitions_2021.xlsx")
    workbook = read(
        read_matrix, shared / "us/bea/IOMake_After_Redefinitions_PRO_1997-2023_Summary.xlsx"
    )
    assert len(export) == 72 * 74
    labels = workbook[workbook.year == 2021].drop(columns="value_musd").reset_index(drop=True)
    assert export.drop(columns="value_musd").equals(labels)
    assert export.value_musd[:3].tolist() == [460538, 4698, 0]


def test_both_layouts_of_the_concordance_agree(shared):
    flat, outline = (
        read(read_concordance, shared / name).set_index("detail_code").sort_index()
        for name in (
            "us/bea/BEA-Industry-and-Commodity-Codes-and-NAICS-Concordance.xlsx",
            "other_layouts/BEA-NAICS-Concordance-2023-edition.xlsx",
        )
    )
    assert len(flat) == 406
    assert flat.summary_code.equals(outline.summary_code)
    assert list(flat.naics["1111B0"]) == list(outline.naics["1111B0"])


def test_a_detail_workbook_stands_in_for_the_concordance(shared, tmp_path):
    (tmp_path / "bea").mkdir()
    (tmp_path / "bea/use.xlsx").symlink_to(
        shared / "us/bea/IOUse_After_Redefinitions_PRO_2017_Detail.xlsx"
    )
    [file] = FEEDS["bea_concordance"].find(tmp_path, "user")
    assert len(read(read_concordance, file.path)) == 406


def test_naics_ranges():
    assert list(expand_naics("1122, 1124-5, 722514-5, 23*")) == [
        "1122",
        "1124",
        "1125",
        "722514",
        "722515",
        "23",
    ]
    assert list(expand_naics("n.a.")) == []


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [
        ("D9", "(D)", "sheet '2015', cell D9: '\\(D\\)' is not a number"),
        ("AA9", "#REF!", "cell AA9: '#REF!' is not a number"),
        ("A9", None, "cell A9: the row has values but no code"),
        ("D6", None, "cell D6: the column has values but no code"),
        ("A2", "(Billions of dollars)", "does not say 'millions of dollars'"),
        ("A4", "2016", "give 2015 and 2016, not one year"),
        ("A1", "Something else", "not titled as the Use table"),
    ],
)
def test_a_damaged_sheet_is_refused(files, cell, value, message):
    path = files / "bea/Sample_Use_summary.xlsx"
    with editing(path) as workbook:
        workbook["2015"][cell] = value
    with pytest.raises(InputError, match=f"Sample_Use_summary.xlsx.*{message}"):
        read(read_matrix, path)


def test_a_sheet_cut_short_is_refused(files):
    path = files / "bea/Sample_Use_detail.xlsx"
    with editing(path) as workbook:
        workbook["2017"].delete_rows(20, 100)
    with pytest.raises(InputError, match="sheet '2017': no row for compensation of employees"):
        read(read_matrix, path)


def test_a_workbook_with_only_its_notes_is_refused(files):
    path = files / "bea/Sample_PCEBridge_detail.xlsx"
    with editing(path) as workbook:
        del workbook["2012"], workbook["2017"]
    with pytest.raises(InputError, match="the sheets for its years are missing"):
        identify(data_file(path))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"<!DOCTYPE html><p>403", "is a web page"),
        (b"a,b", "is not a .xlsx file"),
    ],
)
def test_a_failed_download_is_refused(tmp_path, content, message):
    (tmp_path / "Use.xlsx").write_bytes(content)
    with pytest.raises(InputError, match=f"Use.xlsx: {message}"):
        identify(data_file(tmp_path / "Use.xlsx"))
