import re

import numpy as np
import pandas as pd
import pytest

from passthrough.errors import LabelError
from passthrough.shocks.codes import Sectors

TABLE = pd.DataFrame(
    [
        ("31151A", "Milk and butter", "311FT", "311511, 311512"),
        ("311810", "Bread", "311FT", "31181"),
        ("312200", "Tobacco", "311FT", "3122"),
        ("331110", "Iron and steel", "331", "3311"),
        ("4B0000", "All other retail", "4A0", "442, 451"),
        ("S00300", "Noncomparable imports", None, None),
        ("531HSO", "Owner-occupied housing", "HS", None),
        ("531ORE", "Other real estate", "ORE", "531"),
    ],
    columns=["code", "name", "parent_code", "naics_codes"],
)
SECTORS = Sectors(TABLE, "commodity")


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("", "01234567"), ("*", "01234567"), ("31151a", "0"), ("311FT", "012"), ("311", "01"),
        ("3*", "0123"), ("3* -311FT", "3"), ("-3*", "4567"), ("3122; 331110,s00300", "235"),
        ("* \N{EN DASH}311", "234567"), ("31-33", "0123"), ("44 45", "4"), ("44* 45*", "4"),
        ("531*", "67"), ("H*", "6"), ("311*", "01"), (" iron AND steel", "3"),
    ],
)  # fmt: skip
def test_codes_are_found_by_their_own_code_their_group_naics_or_name(text, places):
    assert "".join(map(str, np.flatnonzero(SECTORS.select(text)))) == places


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("311511", "only part of commodity 31151A in these tables. Use 31151A (Milk and butter)"),
        ("331111", "only part of commodity 331110"),
        ("44", "only part of commodity 4B0000"),
        ("stel", "Did you mean 331110 (Iron and steel)?"),
        ("311801", "Did you mean 311810 (Bread)"),
        ("9*", 'no commodity has the code "9*"'),
        ("3* - 331", "has a minus with no code right after it"),
        ("44*", "only part of commodity 4B0000"),
        ("531", "may or may not include 531HSO"),
        ("311 -331", '"-331" takes away nothing'),
        ("331 -3*", "leaves no commodity"),
    ],
)
def test_a_wrong_code_says_which_would_do(text, message):
    with pytest.raises(LabelError, match=re.escape(message)):
        SECTORS.select(text)
