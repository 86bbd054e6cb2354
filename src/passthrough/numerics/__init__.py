"""Mathematics that several subjects share. It knows nothing of files or tables."""
