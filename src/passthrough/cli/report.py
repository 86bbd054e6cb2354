"""`passthrough report`."""

from passthrough.errors import InputError
from passthrough.locations import warehouse_folder
from passthrough.results.published import is_sample, open_published


def report() -> None:
    """Write report.html, which works offline, from the published warehouse."""
    from passthrough.report.document import render

    with open_published() as warehouse:
        html, label = render(warehouse), " (SAMPLE DATA)" if is_sample(warehouse) else ""
    path = warehouse_folder() / "report.html"
    draft = path.with_name(".report.html")
    try:
        draft.write_text(html, "utf-8")
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise InputError(path, f"cannot be written ({error.strerror})", "Free the folder") from None
    print(f"Wrote {path}{label}")
