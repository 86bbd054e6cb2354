"""Any cost shock: from the rows of a shock file to its effects on consumer prices."""

# A path runs from month 0, in which the shock lands, to this one.
LAST_MONTH = 36
# How many of the largest supply chains are listed.
CHAINS = 20
