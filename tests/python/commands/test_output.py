"""Tables on a terminal."""

from passthrough.cli.output import print_table


def test_a_narrow_terminal_loses_no_label_or_heading(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "40")
    headings = [f"a long heading {at}" for at in range(4)]
    print_table("Title", ["", *headings], [("first label", 1.0, 2.0, 3.0, 4.0)], False)
    printed = capsys.readouterr().out
    assert all(text in printed for text in [*headings, "first", "label", "4.0000"])
