"""From what a publisher sends to the files of a data folder."""

import shutil
import zipfile
import zlib
from fnmatch import fnmatch
from pathlib import Path, PureWindowsPath

from passthrough.inputs.fetching import census
from passthrough.inputs.fetching.sources import Source
from passthrough.inputs.fetching.transfer import DownloadError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile


def unpack(source: Source, parts: list[Path], root: Path) -> list[DataFile]:
    """Write the source's files under `root`, as they are to lie in the data folder."""
    target = root / source.path
    (target if source.is_archive else target.parent).mkdir(parents=True, exist_ok=True)
    if source.is_archive:
        written = [path for part in parts for path in _extract(source, part, target)]
    elif source.members:
        written = [_keep_series(parts[0], source.members, target)]
    elif len(parts) > 1 or (_is_json(parts[0]) and target.suffix != ".json"):
        written = [census.join_imports(dict(zip(parts, source.urls, strict=True)), target)]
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


def _keep_series(flat_file: Path, codes: tuple[str, ...], target: Path) -> Path:
    """The header of one of BEA's flat files, and the rows of these series."""
    starts = tuple(f"{code},".encode() for code in codes)
    with flat_file.open("rb") as stream:
        lines = [stream.readline(1024), *(line for line in stream if line.startswith(starts))]
    for code, start in zip(codes, starts, strict=True):
        if not any(line.startswith(start) for line in lines):
            raise DownloadError(f"it has no series {code}")
    target.write_bytes(b"".join(lines))
    return target
