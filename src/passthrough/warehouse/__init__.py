"""What dbt calls around the models, and what reads their results."""

from types import ModuleType

from passthrough import _moved


def __getattr__(name: str) -> ModuleType:
    return _moved.attribute(__name__, name)
