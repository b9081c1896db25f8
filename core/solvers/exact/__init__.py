"""The multi-stage optimum, by dynamic programming on units sold and units in stock."""
