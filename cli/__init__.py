"""In: the `tideover` command's arguments.
Out: the core's answer as text or JSON, and an exit status.
"""

import os

# The solver's matrices are small. More threads gain little, and crawl when the cores are shared.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
