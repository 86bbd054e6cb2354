"""A study's own seeds and cached models."""

import pytest

SQL_MODEL = """
{{ config(materialized='cached') }}
select sum(weight) as total, count(*) as n from {{ ref('weights_viewed') }}
"""
PYTHON_MODEL = """
from methods.scaling import scale

def model(dbt, session):
    dbt.config(materialized="cached")
    return dbt.ref("qcew").select(f"total * {scale()} as scaled")
"""


def test_seeds_change_shape_and_cached_models_follow_their_code(study):
    study.write("seeds/weights.csv", "name,weight\na,1\nb,1\n")
    study.write("models/weights_viewed.sql", "select * from {{ ref('weights') }}")
    # It has the name of a feed, and is not one.
    study.write("models/qcew.sql", SQL_MODEL)
    study.write("models/scaled.py", PYTHON_MODEL)
    study.write("methods/scaling.py", "def scale():\n    from factor import X\n    return X\n")
    study.write("factor.py", "X = 10\n")
    ours = study.folder / "dbt_packages/passthrough/seeds/constraint_baskets.csv"

    def build():
        output = study.build("--select", "+scaled", "constraint_baskets")
        return study.value("from scaled", "build"), output.count("[CACHED")

    assert build() == (20, 0)
    assert build() == (20, 2)
    study.write("factor.py", "X = 100\n")
    assert build() == (200, 1)

    study.write("seeds/weights.csv", "name,weight,note\na,1,\nb,0.4,new\n")
    heading, first, *rows = ours.read_text().splitlines()
    assert first.endswith(",1")
    lines = [f"{heading},note", f"{first[:-1]}0.4,new", *(f"{row}," for row in rows)]
    ours.write_text("\n".join(lines) + "\n")
    assert build() == (pytest.approx(140), 0)
    assert (
        study.value("select rough_size from seeds.constraint_baskets where note = 'new'", "build")
        == 0.4
    )
