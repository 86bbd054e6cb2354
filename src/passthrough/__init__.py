"""Passthrough: how costs reach prices and wages.

The names of `__all__` are the Python API; docs/compatibility.md describes it. Each is imported
when it is first used, so that `import passthrough` loads no numerical library.
"""

import importlib
import sys
from typing import TYPE_CHECKING

from passthrough import _moved
from passthrough.errors import (
    ConvergenceError,
    EstimationError,
    InputError,
    LabelError,
    PassthroughError,
    SingularSystemError,
)

DISTRIBUTION = "passthrough-warehouse"
__version__ = "0.3.0"

__all__ = [
    "ConvergenceError",
    "Dbt",
    "Decomposition",
    "EstimationError",
    "InputError",
    "LabelError",
    "PassthroughError",
    "ProductionFunction",
    "Relation",
    "Session",
    "SingularSystemError",
    "decompose",
    "decompose_by",
    "for_each",
    "open_published",
    "production_function",
    "rank_firms",
    "review_cells",
]
_HOMES = {
    "Decomposition": "labor.twoway",
    "decompose": "labor.twoway",
    "decompose_by": "labor.twoway",
    "rank_firms": "labor.twoway",
    "ProductionFunction": "phillips.production._estimation",
    "production_function": "phillips.production._estimation",
    "Dbt": "warehouse.model",
    "Relation": "warehouse.model",
    "Session": "warehouse.model",
    "for_each": "warehouse.groups",
    "review_cells": "warehouse._disclosure",
    "open_published": "warehouse.reading.published",
}

sys.meta_path.insert(0, _moved.Aliases())

if TYPE_CHECKING:
    from passthrough.labor.twoway import Decomposition, decompose, decompose_by, rank_firms
    from passthrough.phillips.production._estimation import ProductionFunction, production_function
    from passthrough.warehouse._disclosure import review_cells
    from passthrough.warehouse.groups import for_each
    from passthrough.warehouse.model import Dbt, Relation, Session
    from passthrough.warehouse.reading.published import open_published
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
        return _moved.attribute(__name__, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
