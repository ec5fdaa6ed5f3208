"""The first screen, which leads to all the others."""
