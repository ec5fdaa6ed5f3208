"""Positions from real games."""
