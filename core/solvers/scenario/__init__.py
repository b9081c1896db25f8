"""The multi-stage scenario model, equations (9) to (26)."""
