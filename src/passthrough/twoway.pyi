# Type checkers cannot follow `_moved.py`. This describes the one old path that was documented.
from passthrough.labor.twoway import Decomposition as Decomposition
from passthrough.labor.twoway import decompose as decompose
