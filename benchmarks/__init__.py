"""Time and memory. Each answer is checked as it is timed."""
