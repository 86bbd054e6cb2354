"""From what a publisher sends to the files of a data folder."""

import csv
import json
import shutil
import zipfile
import zlib
from fnmatch import fnmatch
from pathlib import Path, PureWindowsPath

from passthrough.inputs.fetching.sources import Source
from passthrough.inputs.fetching.transfer import DownloadError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile

_TRADE_COLUMNS = {
    "country_code": "CTY_CODE",
    "country": "CTY_NAME",
    "hts": "I_COMMODITY",
    "value_usd": "CON_VAL_YR",
    "duty_usd": "CAL_DUT_YR",
}


def unpack(source: Source, parts: list[Path], root: Path) -> list[DataFile]:
    """Write the source's files under `root`, as they are to lie in the data folder."""
    target = root / source.path
    (target if source.members else target.parent).mkdir(parents=True, exist_ok=True)
    if source.members:
        written = [path for part in parts for path in _extract(source, part, target)]
    elif len(parts) > 1 or _is_json(parts[0]):
        written = [_join_trade(parts, target)]
    else:
        written = [parts[0].replace(target)]
    return [DataFile(path, path.relative_to(root).as_posix()) for path in written]


def _extract(source: Source, archive_path: Path, folder: Path) -> list[Path]:
    """Members go by their last name alone, so none can land outside `folder`."""
    try:
        with zipfile.ZipFile(archive_path) as archive:
            named = {
                PureWindowsPath(x.filename).name: x for x in archive.infolist() if not x.is_dir()
            }
            wanted: dict[Path, zipfile.ZipInfo] = {}
            for pattern in source.members:
                names = [x for x in named if fnmatch(x.lower(), pattern.lower()) and x[:1] != "."]
                if not names:
                    raise DownloadError(f"the archive has no {pattern}")
                wanted |= {folder / name: named[name] for name in names}
            limits.check_members(source.name, wanted.values(), limits.ARCHIVE_BYTES)
            for path, member in wanted.items():
                with archive.open(member) as packed, path.open("wb") as stream:
                    shutil.copyfileobj(packed, stream)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError) as error:
        raise DownloadError(f"it is not a whole zip archive ({error})") from None
    return list(wanted)


def _is_json(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(64).lstrip().startswith(b"[[")


def _join_trade(parts: list[Path], target: Path) -> Path:
    """The Census Bureau's answers, as the plain table `imports`. An empty answer has no trade."""
    with target.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(["year", *_TRADE_COLUMNS])
        for part in parts:
            try:
                headings, *rows = json.loads(part.read_bytes() or b"[[]]")
                for row in (dict(zip(headings, cells, strict=True)) for cells in rows):
                    writer.writerow([row["time"][:4], *(row[x] for x in _TRADE_COLUMNS.values())])
            except (ValueError, KeyError, TypeError):
                raise DownloadError("the answer is not a table of imports") from None
    return target
