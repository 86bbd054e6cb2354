"""The manual's links lead somewhere, and the files and models that it names exist."""

import re

import yaml
from harness import PROJECT_PARTS, ROOT

import passthrough

MANUAL = sorted(ROOT.glob("docs/**/*.md"))
PAGES = [*MANUAL, *ROOT.glob("*.md")]
SOURCE_SUFFIXES = {".py", ".sql", ".yml", ".toml", ".csv", ".html", ".js", ".md"}


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.S)


def anchors(page):
    """GitHub's anchor for each heading."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings}


def links(page):
    """The file and the anchor of each relative link."""
    for target in re.findall(r"\]\((?!\w+:)([^)]+)\)", prose(page)):
        name, _, anchor = target.partition("#")
        yield (page.parent / name if name else page).resolve(), anchor


def broken_links(page):
    return [
        (path.name, anchor)
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ]


def test_every_link_leads_to_a_file_and_a_heading():
    assert {page.name: found for page in PAGES if (found := broken_links(page))} == {}


def test_a_broken_link_is_found(tmp_path):
    (page := tmp_path / "page.md").write_text(
        "## `tax/` and `labor/`\n```sh\n# comment\n```\n"
        "[a](#tax-and-labor) [b](page.md#comment) [c](gone.md) [d](https://example.org/x.md)"
    )
    assert broken_links(page) == [("page.md", "comment"), ("gone.md", "")]


def test_the_readmes_index_lists_every_page():
    index = prose(ROOT / "README.md").partition("## Manual")[2]
    listed = {ROOT / name for name in re.findall(r"\]\(([^)#]+)\)", index)}
    assert set(PAGES) - listed == {ROOT / "README.md"}


def test_every_page_that_the_source_names_exists():
    folders = (*PROJECT_PARTS, "src", "scripts", "benchmarks")
    files = [x for name in folders for x in (ROOT / name).rglob("*") if x.suffix in SOURCE_SUFFIXES]
    named = {
        (path.name, page)
        for path in [*files, ROOT / "CITATION.cff", ROOT / "dbt_project.yml"]
        for page in re.findall(r"\bdocs/[\w/-]+\.md", path.read_text("utf-8"))
    }
    assert named
    assert [(source, page) for source, page in named if not (ROOT / page).exists()] == []


def test_the_files_and_models_that_the_manual_names_exist():
    text = "\n".join(map(prose, [*MANUAL, ROOT / "CONTRIBUTING.md"]))
    files = re.findall(r"`((?:seeds|macros|scripts|src|tests)/[\w/.]+)`", text)
    assert files
    assert [name for name in files if not (ROOT / name).exists()] == []
    models = set(re.findall(r"[`.]((?:stg|int|est)_\w+)`", text))
    assert models
    assert models - {x.stem for x in ROOT.glob("*models/**/*.*")} == set()


def test_the_citation_is_of_this_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    assert citation["version"] == passthrough.__version__
