"""A player's own matches: finding their files, working out whose they are, and grading them."""
