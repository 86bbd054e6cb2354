"""The files that come with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries the dbt project inside the package. In a checkout it is the root.
DBT_PROJECT = _PACKAGE / "dbt" if (_PACKAGE / "dbt").is_dir() else _PACKAGE.parents[1]
STUDY_TEMPLATE = _PACKAGE / "study" / "template"
