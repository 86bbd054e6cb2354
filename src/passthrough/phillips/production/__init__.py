"""Gross-output production functions, and the productivity that they leave."""
