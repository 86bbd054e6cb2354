"""National and world input-output tables, each known by its contents."""
