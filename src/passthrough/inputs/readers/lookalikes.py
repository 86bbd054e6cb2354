"""Files that resemble an input and are not one: what each is, and what is needed instead."""

import re
from itertools import islice

from passthrough.inputs.readers.bea.sheets import TOP_ROWS, sheets_of, title
from passthrough.inputs.readers.files import DataFile, Format

_AFTER = "after redefinitions, in producers' prices"
_BY_TITLE = {
    r"use.*purchasers.? (value|price)": f"is a Use table in purchasers' prices. "
    f"Use the one {_AFTER}",
    r"gross output by industry": "is one interactive table of gross output. Use the workbook "
    "GrossOutput.xlsx of UGdpByInd.zip, which has both values and prices by year",
    r"requirements": "is a requirements table. Those are computed here, from Use and Make",
    r"before redefinition": f"is a table before redefinitions. Use the one {_AFTER}",
    r"^table 2\.4\.4u": "is table 2.4.4U by quarter or year. Use the monthly one",
    r"redefinition|pce bridge": "is at the sector or underlying level. Use summary or detail",
    r"supply|use of commodities": "is a table of the supply-use framework. Use the Make and Use "
    f"tables {_AFTER}",
}
_BY_NAME = {
    r"^exp.*\.txt": "is the list of export codes. Use imp-code.txt, the list for imports",
    r"\.(zip|7z|rar|tar|tgz|bz2|xz)$": "is an archive. Unpack it",
    r"\.xlsb$": "is a binary workbook. Save it as xlsx",
    r"^(pc|ce|ci|ei)\.(?!data)": "is one of BLS's code lists, which are not needed",
}


def describe(file: DataFile) -> str | None:
    for pattern, description in _BY_NAME.items():
        if re.search(pattern, file.path.name.lower()):
            return description
    titles = [title(sheet) for sheet in islice(sheets_of(file, rows=TOP_ROWS), 3)]
    if file.format() is Format.WORKBOOK or "bureau of economic analysis" in " ".join(titles):
        for pattern, description in _BY_TITLE.items():
            if any(re.search(pattern, each) for each in titles):
                return description
    return None
