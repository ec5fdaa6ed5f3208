"""Backgammon matches as other programs write them. docs/your-matches.md describes the formats."""
