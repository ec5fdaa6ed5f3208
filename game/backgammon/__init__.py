"""The rules of backgammon's checkers: positions, legal plays, and how plays are written."""
