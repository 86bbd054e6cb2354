"""The cost-based Phillips curve (`pricing`), and production functions (`production`)."""
