"""Passthrough: how costs reach prices and wages.

The names of `__all__` are the Python API; docs/reference/python.md describes it. Each is imported
when it is first used, so that `import passthrough` loads no numerical library.
"""

import importlib
from typing import TYPE_CHECKING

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
    "Comparison",
    "ConvergenceError",
    "Dbt",
    "Decomposition",
    "EstimationError",
    "EventStudy",
    "InputError",
    "LabelError",
    "PassthroughError",
    "ProductionFunction",
    "Relation",
    "Session",
    "SingularSystemError",
    "compare_estimators",
    "decompose",
    "decompose_by",
    "event_study",
    "for_each",
    "open_published",
    "price_shock",
    "production_function",
    "rank_firms",
    "review_cells",
]
# The module that defines each of those names, but for the errors.
HOMES = {
    "Decomposition": "labor.twoway",
    "decompose": "labor.twoway",
    "decompose_by": "labor.twoway",
    "rank_firms": "labor.twoway",
    "Comparison": "labor.twoway",
    "compare_estimators": "labor.twoway",
    "EventStudy": "labor.twoway",
    "event_study": "labor.twoway",
    "ProductionFunction": "phillips.production.estimation",
    "production_function": "phillips.production.estimation",
    "Dbt": "warehouse.model",
    "Relation": "warehouse.model",
    "Session": "warehouse.model",
    "for_each": "warehouse.groups",
    "review_cells": "warehouse.review",
    "open_published": "results.published",
    "price_shock": "results.shocks",
}

if TYPE_CHECKING:
    from passthrough.labor.twoway import (
        Comparison,
        Decomposition,
        EventStudy,
        compare_estimators,
        decompose,
        decompose_by,
        event_study,
        rank_firms,
    )
    from passthrough.phillips.production.estimation import ProductionFunction, production_function
    from passthrough.results.published import open_published
    from passthrough.results.shocks import price_shock
    from passthrough.warehouse.groups import for_each
    from passthrough.warehouse.model import Dbt, Relation, Session
    from passthrough.warehouse.review import review_cells
else:

    def __getattr__(name: str) -> object:
        if name in HOMES:
            return getattr(importlib.import_module(f"{__name__}.{HOMES[name]}"), name)
        raise AttributeError(f"module 'passthrough' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
