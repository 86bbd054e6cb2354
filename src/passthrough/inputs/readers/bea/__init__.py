"""Workbooks of the input-output accounts of the US Bureau of Economic Analysis."""
