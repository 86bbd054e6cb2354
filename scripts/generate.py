"""Write the files that follow from the declared settings, feeds and subjects: `make generate`."""

import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

import yaml

from passthrough.inputs.feeds import FEEDS
from passthrough.settings import GROUPS, SETTINGS
from passthrough.subjects import SUBJECTS, Subject

ROOT = Path(__file__).parents[1]
RAW = ROOT / "python_models/raw"
RAW_MODEL = """\
# Written by `make generate`. The file's name says which feed it lands.
from passthrough.inputs.landing import land
from passthrough.warehouse.model import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="cached")
    return land(dbt.this.identifier, session)
"""
# The stacked tables, each with the columns that identify a row of one subject's part.
STACKS = {
    "estimates": ["specification", "parameter"],
    "headlines": ["name"],
    "notices": [],
    "replication": ["figure"],
    "attrition": ["source", "step"],
}


def derived() -> dict[Path, str]:
    """Each derived file, with the text that it should have."""
    blocks = {
        "dbt_project.yml": _vars(),
        "docs/reference/settings.md": _manual(),
        "models/published/_stacks.yml": (x for each in SUBJECTS.values() for x in _parts(each)),
    }
    files = {ROOT / name: _fill(ROOT / name, lines) for name, lines in blocks.items()}
    return files | {RAW / f"raw_{name}.py": RAW_MODEL for name in FEEDS}


def _fill(path: Path, lines: Iterator[str]) -> str:
    """The file's text, with these lines between its two markers."""
    text = path.read_text("utf-8")
    block = re.search(r"`make generate` writes.*\n((?s:.*?))^.*End of the generated", text, re.M)
    assert block, f"{path} has lost its markers"
    return text[: block.start(1)] + "".join(f"{x}\n" for x in lines) + text[block.end(1) :]


def _yaml(value: object) -> str:
    return str(yaml.safe_dump([value], default_flow_style=True, sort_keys=False, width=1000))[1:-2]


def _vars() -> Iterator[str]:
    for settings in GROUPS.values():
        yield ""
        for each in settings:
            yield from textwrap.wrap(
                each.meaning, 100, initial_indent="  # ", subsequent_indent="  # "
            )
            yield f"  {each.name}: {_yaml(each.default)}"


def _manual() -> Iterator[str]:
    for title, settings in GROUPS.items():
        yield from ("", f"### {title}", "", "| Var | Default | Meaning |", "|---|---|---|")
        yield from (f"| `{x.name}` | `{_yaml(x.default)}` | {x.meaning} |" for x in settings)
    yield ""


def _parts(subject: Subject) -> Iterator[str]:
    for stack, key in STACKS.items():
        name = f"{subject.name}_{stack}"
        if not any(ROOT.glob(f"models/{subject.name}/marts/**/{name}.sql")):
            continue
        # The manual shows each subject's own table of notices, so those are published as well.
        meta: dict[str, object] = {"union_into": stack, "stacked_only": stack != "notices"}
        if subject.is_confidential:
            meta["disclosure"] = (
                "It holds only rounded counts." if stack == "attrition" else "reviewed"
            )
        tests: list[object] = [{"unique_key": {"arguments": {"columns": key}}}] if key else []
        if stack == "attrition":  # A rule that is not listed has no step.
            tests.append({"not_null": {"arguments": {"column_name": "step"}}})
        if stack == "estimates":
            assumes = {x.name: x.default for x in SETTINGS.values() if subject.name in x.assumed_by}
            arguments = {"subject": subject.name, "assumes": assumes}
            test = {"name": f"{subject.name}_recovers_sample_truth", "arguments": arguments}
            tests.append({"recovers_sample_truth": test})
        yield f"  - {{<<: *{stack}, name: {name}, config: {_yaml({'meta': meta})}" + (
            f",\n     data_tests: {_yaml(tests)}}}" if tests else "}"
        )


def main() -> None:
    files = derived()
    for path in set(RAW.glob("*.py")) - files.keys():
        path.unlink()
    for path, text in files.items():
        path.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
