"""The sample average approximation, equations (27) to (29)."""
