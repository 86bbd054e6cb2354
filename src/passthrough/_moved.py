"""Import paths of earlier releases. Each gives the same module object as today's path."""

import importlib
import importlib.util
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

# From the old path to the new, both inside `passthrough`. A package takes its modules with it.
MOVED = {
    "forecasting": "tariffs.forecasting",
    "import_prices": "tariffs.import_prices",
    "price_response": "tariffs.price_response",
    "monopsony": "labor.monopsony",
    "twoway": "labor.twoway",
    "pricing": "phillips.pricing",
    "production": "phillips.production",
    "dsge": "numerics.dsge",
    "jit": "numerics.jit",
    "leontief": "numerics.leontief",
    "matrices": "numerics.matrices",
    "regression": "numerics.regression",
    "feeds": "inputs.feeds",
    "fetching": "inputs.fetching",
    "landing": "inputs.landing",
    "readers": "inputs.readers",
    "sample": "inputs.sample",
    "exports": "report.exports",
    "spark": "warehouse.building.spark",
    "warehouse.locations": "locations",
    "warehouse.sql": "sql",
    "warehouse.study": "study.install",
    "warehouse.cache": "warehouse.building.cache",
    "warehouse.limits": "warehouse.building.limits",
    "warehouse.progress": "warehouse.building.progress",
    "warehouse.start": "warehouse.building.start",
    "warehouse.coverage": "warehouse.publishing.coverage",
    "warehouse.lineage": "warehouse.publishing.lineage",
    "warehouse.project": "warehouse.publishing.project",
    "warehouse.publish": "warehouse.publishing.publish",
    "warehouse.swap": "warehouse.publishing.swap",
    "warehouse.unread": "warehouse.publishing.unread",
    "warehouse.verification": "warehouse.publishing.verification",
    "warehouse.headlines": "warehouse.reading.headlines",
    "warehouse.published": "warehouse.reading.published",
    "warehouse.replay": "warehouse.reading.replay",
}


def new_path(name: str) -> str | None:
    """Today's path of a module that has moved; None for any other name."""
    for old, new in MOVED.items():
        if f"{name}.".startswith(f"passthrough.{old}."):
            return name.replace(f"passthrough.{old}", f"passthrough.{new}", 1)
    return None


def attribute(package: str, name: str) -> ModuleType:
    """For a package's `__getattr__`: a module that used to be one of its attributes."""
    if path := new_path(f"{package}.{name}"):
        return importlib.import_module(path)
    raise AttributeError(f"module '{package}' has no attribute '{name}'")


class Aliases:
    """The finder and loader of old paths, for `sys.meta_path`."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        new = new_path(name)
        if new is None or importlib.util.find_spec(new) is None:
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        # Python takes what it finds in sys.modules after this call, so the blank module is dropped.
        sys.modules[module.__name__] = importlib.import_module(str(new_path(module.__name__)))
