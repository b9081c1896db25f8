"""A shop as its owner knows it, with names and dates, and how it becomes a problem."""
