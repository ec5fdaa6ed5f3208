"""Lessons, drills, the explorer, and a player's history."""
