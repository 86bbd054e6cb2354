"""Passthrough: how costs reach prices and wages."""

DISTRIBUTION = "passthrough-warehouse"
