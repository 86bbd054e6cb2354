import generate


def test_the_derived_files_are_current():
    files = generate.derived()
    stale = [x for x, text in files.items() if not x.exists() or x.read_text("utf-8") != text]
    assert [*stale, *set(generate.RAW.glob("*.py")) - files.keys()] == [], "Run `make generate`."
