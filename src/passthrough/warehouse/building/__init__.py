"""What a build needs before and around each model: checks, the cache and limits."""
