"""Time and memory. Each answer is checked as it is timed."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the dashboard and the command line have it
