import pytest
from small_project import SmallStudy


@pytest.fixture
def study(once, tmp_path):
    """A copy of a finished build of the small study."""
    built = once("small", lambda folder: SmallStudy.create(folder).build())
    return SmallStudy(built).copy(tmp_path / "Ann's study")
