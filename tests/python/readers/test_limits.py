"""Files that would exhaust memory are refused, in a process that is allowed little."""

import gzip
import subprocess
import sys
import zipfile

import pytest
import xlsxwriter

from passthrough.inputs.readers.files import DOWNLOAD_AGAIN

READ = """
import os, resource, sys
os.environ |= {"ARROW_DEFAULT_MEMORY_POOL": "system", "OPENBLAS_NUM_THREADS": "1"}  # Reserve little.
from pathlib import Path
from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.files import DataFile
resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
for path in sorted(Path(sys.argv[1]).iterdir()):
    try:
        list(FEEDS["tariff_scenarios"].read(DataFile(path, path.name)))
    except InputError as error:
        print(error)
"""
HEADER = b"country,hts,rate_pct\n"


@pytest.mark.skipif(sys.platform != "linux", reason="The cap on memory is Linux's.")
@pytest.mark.slow
def test_oversized_files_are_refused_under_a_memory_cap(tmp_path):
    (tmp_path / "a.csv").write_bytes(HEADER + b"x" * (3 << 20))
    (tmp_path / "b.csv.gz").write_bytes(
        gzip.compress(HEADER) + 200 * gzip.compress(b"*,*,1\n" * 2_000_000)
    )
    with xlsxwriter.Workbook(tmp_path / "c.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["country", "hts", "rate_pct"])
        sheet.write(1_048_575, 16_383, "stray")
    with (
        zipfile.ZipFile(tmp_path / "d.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as member,
    ):
        for _ in range(1025):
            member.write(bytes(1 << 20))
    cell = '<t:table-cell o:value-type="string"><p>x</p></t:table-cell>'
    rows = (
        f'<t:table-row>{cell}</t:table-row><t:table-row t:number-rows-repeated="999998"/>'
        f'<t:table-row><t:table-cell t:number-columns-repeated="51"/>{cell}</t:table-row>'
    )
    spaces = "urn:oasis:names:tc:opendocument:xmlns"
    with zipfile.ZipFile(tmp_path / "e.ods", "w") as archive:
        sheet = (
            f'<t:table xmlns:t="{spaces}:table:1.0" xmlns:o="{spaces}:office:1.0">{rows}</t:table>'
        )
        archive.writestr("content.xml", sheet)
    with xlsxwriter.Workbook(tmp_path / "f.xlsx") as workbook:
        for _ in range(40):
            workbook.add_worksheet().write(999_999, 19, "stray")
    start = b'[["country","hts","rate_pct"],\n'
    (tmp_path / "g.csv").write_bytes(start + b"[\n" * 5000 + b"]\n" * 5001)
    (tmp_path / "h.csv").write_bytes(start + b"[],[],[],\n" * 10_000_000 + b"[]]")
    output = subprocess.check_output([sys.executable, "-c", READ, tmp_path], text=True)
    assert [line.split(", which is over the limit")[0] for line in output.splitlines()] == [
        "a.csv: has a line of more than 1 MB",
        "b.csv.gz: expands more than 200 times",
        "c.xlsx: a sheet spans 1,048,576 rows by 16,384 columns",
        "d.xlsx: expands to more than 1,024 MB",
        "e.ods: a sheet spans 1,000,000 rows by 52 columns",
        "f.xlsx: a sheet spans 1,000,000 rows by 20 columns, beside the others",
        f"g.csv: is truncated or damaged (row 2 is not a whole list of values). {DOWNLOAD_AGAIN}.",
        f"h.csv, row 2: it does not have the 3 fields of the header. {DOWNLOAD_AGAIN}.",
    ]
