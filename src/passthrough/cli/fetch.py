"""`passthrough fetch`."""

import os
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn

from passthrough.errors import PassthroughError
from passthrough.locations import data_folder


def fetch(
    names: Annotated[
        list[str] | None, typer.Argument(help="Only the sources that start so, such as bea.")
    ] = None,
    contact: Annotated[
        str | None,
        typer.Option(envvar="PASSTHROUGH_CONTACT", help="Your email address, which BLS requires."),
    ] = None,
    sources: Annotated[
        Path | None,
        typer.Option(help="A table that overrides ours; by default the data folder's sources.csv."),
    ] = None,
    mirror: Annotated[
        str | None,
        typer.Option(envvar="PASSTHROUGH_MIRROR", help="A server with a folder for each host."),
    ] = None,
    timeout: Annotated[float, typer.Option(min=0.1, help="Seconds of silence to bear.")] = 60,
    retries: Annotated[int, typer.Option(min=0)] = 3,
    force: Annotated[bool, typer.Option("--force", help="Download unchanged files too.")] = False,
    show: Annotated[bool, typer.Option("--list", help="Show the sources, and stop.")] = False,
) -> None:
    """Download the public files into the data folder."""
    from passthrough.inputs.fetching.folder import DataFolder
    from passthrough.inputs.fetching.sources import load_sources
    from passthrough.inputs.fetching.transfer import Client, DownloadError

    root, console = data_folder(), Console(markup=False, highlight=False, soft_wrap=True)
    own = root / "sources.csv"
    listed = load_sources(sources or (own if own.exists() else None))
    for name in names or []:
        if not any(source.name.startswith(name) for source in listed):
            raise typer.BadParameter(f"No source starts with {name}. --list shows them.")
    if contact and not (contact.isascii() and contact.isprintable()):
        raise typer.BadParameter("--contact must be one line of ASCII.")
    chosen = [source for source in listed if source.name.startswith(tuple(names or [""]))]
    if show:
        for source in chosen:
            console.print(f"{source.name}  {source.path}  {source.urls[0]}")
        return

    client = Client(contact, timeout, retries, census_key=os.environ.get("CENSUS_API_KEY"))
    folder, failed = DataFolder(root), []
    columns = TextColumn("{task.description}", markup=False), BarColumn(), DownloadColumn()
    with folder.opened(), Progress(*columns, console=console, transient=True) as bars:
        task = bars.add_task("")

        def advance(done: int, total: int | None) -> None:
            bars.update(task, completed=done, total=total)

        for source in chosen:
            bars.reset(task, description=source.name)
            try:
                if source.needs_contact and not contact:
                    raise DownloadError("BLS needs your email address: give --contact")
                asked = source.mirrored(mirror) if mirror else source
                console.print(f"{source.name}: {folder.update(asked, client, advance, force)}")
            except (PassthroughError, OSError) as error:
                failed.append(source.name)
                console.print(f"{source.name}: FAILED, {str(error).rstrip('.')}.", style="red")
                console.print(f"  By hand: {source.by_hand(root)}")
    if failed:
        raise PassthroughError(
            f"{len(failed)} of {len(chosen)} sources failed. Any earlier copies of them are kept."
        )
