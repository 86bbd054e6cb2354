"""`passthrough fetch`."""

import os
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from passthrough.inputs.readers.files import top_tables
from passthrough.locations import data_folder


def fetch(
    names: Annotated[
        list[str] | None, typer.Argument(help="Only the sources that start so, such as bea.")
    ] = None,
    economy: Annotated[
        list[str] | None, typer.Option(help="Get this economy's input-output table instead.")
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
    check: Annotated[
        bool, typer.Option("--check", help="Try each address without downloading it.")
    ] = False,
) -> None:
    """Download the public US files into the data folder. Trade data need a free CENSUS_API_KEY.

    The world tables `icio` and `figaro` are large, and come only when they are named.
    """
    from passthrough.inputs.fetching import economies, running
    from passthrough.inputs.fetching.sources import load_sources, not_fetched
    from passthrough.inputs.fetching.transfer import Client

    root, console = data_folder(), Console(markup=False, highlight=False, soft_wrap=True)
    listed = load_sources(sources or next((x.path for x in top_tables(root, "sources")), None))
    own = {source.name for source in listed}
    worlds = [x for x in economies.world_sources() if x.name not in own]
    listed += [x for x in worlds if x.name in (names or []) or (show and not names)]
    for name in names or []:
        if not any(source.answers_to(name) for source in listed):
            raise typer.BadParameter(f"No source starts with {name}. --list shows them.")
    if contact and not (contact.isascii() and contact.isprintable()):
        raise typer.BadParameter("--contact must be one line of ASCII.")
    starts = names or ([] if economy else [""])
    chosen = [source for source in listed if any(map(source.answers_to, starts))]
    chosen += {
        x.name: x for text in economy or [] for x in economies.economy_sources(text)
    }.values()
    key = os.environ.get("CENSUS_API_KEY", "").strip() or None
    client = Client(contact, timeout, retries, census_key=key)
    if show:
        for source in chosen:
            console.print(f"{source.name}  {source.path}  {source.urls[0]}")
        for missing, reason in () if names or economy else not_fetched().items():
            console.print(f"Not fetched: {missing}  {reason}")
    elif check:
        running.check(chosen, client, mirror, console)
    else:
        running.download(chosen, client, root, mirror, force, console)
