"""Disclosure control at publishing: a mart of confidential records goes out only if shown safe."""
