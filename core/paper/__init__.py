"""Chen and Archibald (2024): the paper's cases, methods and tables."""
