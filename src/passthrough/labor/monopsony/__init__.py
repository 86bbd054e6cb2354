"""Pass-through to wages, rents and welfare (Lamadon, Mogstad and Setzler 2022, appendix B to D)."""
