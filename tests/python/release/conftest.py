import pytest
from harness import Project


@pytest.fixture(scope="session")
def converged(once, real):
    """The US build, with both readings of the capacity model run until they converge."""

    def make(folder):
        settings = (
            "{constraints_effort: adaptive, constraints_variants: [paper_sample, loose_check]}"
        )
        real.copy(folder).build("--select", "+tag:constraints", "--vars", settings)

    return Project(once("converged", make), real.data)
