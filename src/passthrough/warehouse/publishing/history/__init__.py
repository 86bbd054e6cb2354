"""`meta.history`: how the headlines have moved from one publication to the next, and why."""
