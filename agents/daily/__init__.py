"""Eight puzzles that depend on the date alone. docs/daily.md describes them."""
