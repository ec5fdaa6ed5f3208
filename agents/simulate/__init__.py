"""Playing many games quickly, for the arena and the coach alike."""
