"""Puts Passthrough's models back in a study after `dbt deps` has emptied its packages.

dbt loads each installed module whose name starts with `dbt_`, before it reads a project's packages.
This one also stops `dbt deps` from erasing an edit to them, and does nothing in any other project.
"""

import os
from pathlib import Path

from dbt.flags import get_flags
from dbt.plugins.manager import dbtPlugin

from passthrough.study import install as study


class RestorePackage(dbtPlugin):
    def initialize(self) -> None:
        flags = vars(get_flags())
        folder = Path(flags.get("PROJECT_DIR") or ".")
        if not study.is_study(folder):
            return
        if flags.get("WHICH") in ("deps", "clean"):
            study.refuse_to_lose_edits(folder)
        elif not os.path.lexists(study.package_folder(folder)):
            study.install(folder)


plugins = [RestorePackage]
