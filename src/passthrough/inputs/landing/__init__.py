"""Landing: from the files of a data folder to the tables of schema `raw`."""

from passthrough.inputs.landing.load import land

__all__ = ["land"]
