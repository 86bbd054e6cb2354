"""The capacity model's chains at their full length, and the README's figures."""

import re

import pytest
from harness import ROOT


def test_both_readings_converge_and_agree_with_the_long_runs(converged):
    """The keys are from 80,000 draws of the `full` sampler, and 20,000 under the loose reading.

    With 200 effective draws, a mean is within four of its errors, which is 0.3 standard deviations.
    """
    runs = converged.frame("from marts.constraint_runs")
    assert len(runs) == 2 and runs.has_converged.all()
    found = converged.frame("from marts.estimates where subject = 'constraints'")
    found = found.set_index(["specification", "parameter"])
    for key, mean in {
        ("paper_sample", "ar_capacity"): 0.725,
        ("paper_sample", "sd_capacity"): 0.036,
        ("paper_sample", "ar_z2"): 0.617,
        ("paper_sample", "ar_Theta"): 0.720,
        ("paper_sample", "noise_services_inflation"): 0.228,
        ("loose_check", "ar_capacity"): 0.935,
    }.items():
        assert found.estimate[key] == pytest.approx(mean, abs=0.3 * found.std_error[key]), key
    headlines = converged.frame("from marts.headlines where subject = 'constraints'").set_index(
        "name"
    )
    assert headlines.caveat["baseline"].startswith("No placebo was run")
    assert {*headlines.standing} == {"doubtful"}
    standings = found.standing.xs("ar_capacity", level="parameter").to_dict()
    assert standings == {"paper_sample": "sound", "loose_check": "illustrative"}
    assert headlines.value.tolist() == pytest.approx([0.91, 1.67], abs=0.12)
    verdicts = (
        converged.frame("from marts.replication where subject = 'constraints'")
        .set_index("figure")
        .verdict
    )
    assert verdicts["baseline_constraint_inflation_2021_22_pp"] == "differs"
    assert verdicts["loose_check_constraint_inflation_2021_22_pp"] == "close"


def test_the_readmes_figures_are_the_headlines(today, converged):
    rows = re.findall(
        r"^\| .* \| (.*) \| (\w+) \| `(\w+)` \|$", (ROOT / "README.md").read_text(), re.M
    )
    assert len(rows) == 9
    for figures, standing, name in rows:
        project = converged if name in ("baseline", "loose_check") else today
        [row] = project.frame(f"from marts.headlines where name = '{name}'").itertuples()
        assert standing == row.standing, name
        for number in re.findall(r"\d+(?:\.\d+)?", figures):
            # A median of draws can round either way.
            is_drawn = project is converged and abs(float(number) - row.value) < 0.1
            assert is_drawn or number in re.findall(r"\d+(?:\.\d+)?", row.finding), name
