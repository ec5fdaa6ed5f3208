"""What a teacher sees in a backgammon position, and drills that follow the player's level."""
