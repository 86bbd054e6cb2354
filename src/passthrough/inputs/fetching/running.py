"""Going through the chosen sources, and saying what became of each."""

from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn

from passthrough.errors import PassthroughError
from passthrough.inputs.fetching import checking
from passthrough.inputs.fetching.folder import DataFolder
from passthrough.inputs.fetching.sources import Source
from passthrough.inputs.fetching.transfer import (
    _NO_KEY,
    Client,
    DownloadError,
    RefusedKeyError,
    SilentHostError,
)

_WITHOUT_KEY = (
    "Without it, imports and duties are skipped, and a build gives all but the effects of tariffs."
)
_CREDIT = (
    "The product lists and shares in policy/ are by The Budget Lab at Yale and Trade War Tracker "
    "(MIT licence). The tables in households/ are The Budget Lab's, with no licence stated."
)


def download(
    sources: list[Source],
    client: Client,
    root: Path,
    mirror: str | None,
    force: bool,
    console: Console,
) -> None:
    """One source's failure stops no other, unless its host is silent.

    Having no Census key fails a fetch only of trade.
    """
    if not client.census_key and any(source.needs_key for source in sources):
        console.print(f"Note: {_NO_KEY}. {_WITHOUT_KEY}", style="yellow")
    folder, failed, skipped = DataFolder(root), [], []
    silent: set[str] = set()
    columns = TextColumn("{task.description}", markup=False), BarColumn(), DownloadColumn()
    with folder.opened(), Progress(*columns, console=console, transient=True) as bars:
        task = bars.add_task("")

        def advance(done: int, total: int | None) -> None:
            bars.update(task, completed=done, total=total)

        for source in sources:
            bars.reset(task, description=source.name)
            try:
                if source.needs_contact and not client.contact:
                    raise DownloadError("BLS needs your email address: give --contact")
                if source.needs_key and not (client.census_key or mirror):  # A mirror may not.
                    raise RefusedKeyError(_NO_KEY)
                if source.host in silent:
                    raise DownloadError(_not_asked(source))
                asked = source.mirrored(mirror) if mirror else source
                console.print(f"{source.name}: {folder.update(asked, client, advance, force)}")
            except (PassthroughError, OSError) as error:
                if isinstance(error, RefusedKeyError) and not client.census_key:
                    skipped.append(source.name)
                    console.print(f"{source.name}: skipped, with no CENSUS_API_KEY")
                    continue
                if isinstance(error, SilentHostError):
                    silent.add(source.host)
                failed.append(source.name)
                console.print(f"{source.name}: FAILED, {str(error).rstrip('.')}.", style="red")
                console.print(f"  By hand: {source.by_hand(root)}")
    if any(source.path.startswith(("policy/", "households/")) for source in sources):
        console.print(_CREDIT)
    if failed:
        raise PassthroughError(
            f"{len(failed)} of {len(sources)} sources failed. Any earlier copies of them are kept, "
            "and a build gives all that the others allow."
        )
    if len(skipped) == len(sources) > 0:
        raise PassthroughError(f"Nothing was fetched: {_NO_KEY}.")


def check(sources: list[Source], client: Client, mirror: str | None, console: Console) -> None:
    console.print("\n".join(checking.heading()))
    failures, silent = 0, set()
    for source in sources:
        result, answer, address = checking.FAILED, _not_asked(source), source.urls[0]
        try:
            if source.host not in silent:
                result, answer, address = checking.check(source, client, mirror)
        except SilentHostError as error:
            silent.add(source.host)
            answer = str(error)
        console.print(checking.row(source.name, result, answer, address))
        failures += result == checking.FAILED
    if failures:
        raise PassthroughError(
            f"{failures} of {len(sources)} sources did not answer as they should."
        )


def _not_asked(source: Source) -> str:
    return f"not asked, since {source.host} did not answer"
