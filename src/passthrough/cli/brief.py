"""`passthrough brief`."""

import sys
from typing import Annotated

import typer

from passthrough.cli.status import Since
from passthrough.errors import InputError
from passthrough.locations import warehouse_folder
from passthrough.results import changes
from passthrough.results.findings import rows_of
from passthrough.results.published import open_published
from passthrough.warehouse import outcome


def brief(
    scenario: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="A published tariff scenario or shock. Repeat for more. The default is your own.",
        ),
    ] = None,
    since: Since = None,
    title: Annotated[str | None, typer.Option(help="The page's heading.")] = None,
) -> None:
    """Write brief.html: one page of findings, and what has changed since the last brief."""
    from passthrough.brief import document, editions

    folder, today = warehouse_folder(), changes.now().date()
    moment = None if since is None else changes.moment_of(since)
    with open_published() as warehouse:
        build = rows_of(warehouse, "from meta.build")[0]
        base = moment or editions.last_before(folder, build["origin"], today)
        page = document.compose(warehouse, today, base, scenario or [], title)
    path, draft = folder / "brief.html", folder / ".brief.html"
    try:
        draft.write_text(document.render(page), "utf-8", "replace")
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise InputError(path, f"cannot be written ({error.strerror})", "Free the folder") from None
    if published_at := build.get("built_at"):
        editions.note(folder, build["origin"], editions.Edition(today, published_at))
    print(f"Wrote {path}{' (SAMPLE DATA)' * page.is_sample}")
    if len(page.scenarios) < page.n_scenarios:
        print(
            f"It has {len(page.scenarios)} of {page.n_scenarios} scenarios: choose with --scenario."
        )
    if (last := outcome.read(folder)) and not last.is_running:
        print("The last build failed, so this is of the results before it.", file=sys.stderr)
