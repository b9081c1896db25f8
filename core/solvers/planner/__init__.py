"""Several products on one bank account: an ordering rule, tuned by simulation and judged on fresh paths."""
