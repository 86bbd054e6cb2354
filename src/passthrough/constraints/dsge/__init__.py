"""Linear rational-expectations models with any number of occasionally binding constraints."""
