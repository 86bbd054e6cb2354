"""dbt as `passthrough build` runs it: on the study in this folder, whatever the shell has set."""

import gc
import os
from pathlib import Path


def main() -> None:
    # Nearly all that dbt imports lives to the end, so collecting garbage meanwhile is wasted.
    gc.disable()
    from dbt.cli.main import cli
    from dbt.env_vars import KNOWN_ENGINE_ENV_VARS

    gc.freeze()
    # These are dbt's options. Left from another project, they would build that one, or none.
    options = {x for each in KNOWN_ENGINE_ENV_VARS for x in (each.name, each.old_name) if x}
    if not Path("profiles.yml").exists():
        options = {name for name in options if not name.endswith("_PROFILES_DIR")}
    for name in options:
        os.environ.pop(name, None)
    cli(prog_name="dbt")


if __name__ == "__main__":
    main()
