"""What a reader can count on in every model. These tests read the files, and build nothing."""

import re

from harness import ROOT

THRESHOLDS = ROOT / "macros/sql/thresholds.sql"
OPENING = re.compile(r'(-- |# |""")One row( per |: )\S')


def test_every_model_opens_by_saying_what_a_row_is():
    models = [*ROOT.glob("models/**/*.sql"), *ROOT.glob("python_models/**/*.py")]
    beyond_staging = [x for x in models if x.relative_to(ROOT).parts[1] not in ("staging", "raw")]
    assert {x.suffix for x in beyond_staging} == {".sql", ".py"}
    assert [x.name for x in beyond_staging if not OPENING.match(x.read_text("utf-8"))] == []


def test_the_thresholds_that_are_used_are_those_declared():
    declared = re.findall(r"dict\(thresholds, (\w+)=", THRESHOLDS.read_text("utf-8"))
    used = {
        name
        for folder in ("models", "macros", "tests", "analyses")
        for path in ROOT.glob(f"{folder}/**/*.sql")
        if path != THRESHOLDS
        for name in re.findall(r"""\bthreshold\(\s*['"](\w+)""", path.read_text("utf-8"))
    }
    assert used
    # Compared as lists, since a name that is declared twice would keep only its last value.
    assert sorted(declared) == sorted(used)
