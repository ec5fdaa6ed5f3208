"""A lesson for a room of students: its steps, their answers and their bots, with no screen."""
