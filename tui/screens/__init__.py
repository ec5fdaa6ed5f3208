"""A folder for each part of the home screen, and `base` for what they share."""
