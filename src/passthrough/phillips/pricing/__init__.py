"""The cost-based Phillips curve (Gagliardone, Gertler, Lenzu and Tielens, appendix)."""
