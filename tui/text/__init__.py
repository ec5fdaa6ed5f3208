"""Sentences and numbers, as people read them. Nothing here needs Textual."""
