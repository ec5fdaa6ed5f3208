"""What differs from one terminal to another."""
