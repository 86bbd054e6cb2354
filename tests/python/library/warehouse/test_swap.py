"""A crash at any step of the swap leaves whole files, and `recover` makes them one version."""

import itertools
import os
import shutil

import pytest

from passthrough.warehouse import swap


def publish(warehouse, version):
    with swap.new_version(warehouse) as folder:
        for name in (swap.DATABASE, "parquet/marts", "parquet/meta"):
            (folder / name).write_text(version)


def versions(warehouse):
    return [
        (warehouse / name).read_text() for name in (swap.DATABASE, "parquet/marts", "parquet/meta")
    ]


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_crash_at_each_step(tmp_path, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(swap, "_exchange", lambda first, second: False)
    outcomes = []
    for fatal_step in itertools.count():
        warehouse = tmp_path / str(fatal_step)
        publish(warehouse, "old")
        steps = itertools.count()

        def or_crash(function, steps=steps, fatal_step=fatal_step):
            def step(*arguments, **options):
                if next(steps) >= fatal_step:  # Once dead, a process runs no clean-up either.
                    raise KeyboardInterrupt
                return function(*arguments, **options)

            return step

        with monkeypatch.context() as patch:
            for owner, name in [
                (os, "rename"),
                (os, "replace"),
                (shutil, "rmtree"),
                (swap, "_exchange"),
            ]:
                patch.setattr(owner, name, or_crash(getattr(owner, name)))
            try:
                publish(warehouse, "new")
                break
            except KeyboardInterrupt:
                pass
        if can_exchange:
            assert len(set(versions(warehouse)[1:])) == 1
        swap.recover(warehouse)
        [outcome] = set(versions(warehouse))
        outcomes.append(outcome)
        assert {path.name for path in warehouse.iterdir()} == {swap.DATABASE, swap.PARQUET}
    assert outcomes == sorted(outcomes, reverse=True)
    assert set(outcomes) == {"old", "new"}
    assert versions(warehouse) == ["new"] * 3


def test_a_draft_that_fails_is_discarded(tmp_path):
    publish(tmp_path, "old")
    with pytest.raises(OSError, match="No space"), swap.new_version(tmp_path) as folder:
        (folder / swap.DATABASE).write_text("half")
        raise OSError("No space left on device")
    assert versions(tmp_path) == ["old"] * 3
    assert not list(tmp_path.glob(".*"))
