"""`passthrough build`: run only what has changed, and say briefly what happened."""
