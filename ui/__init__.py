"""What the pages share: state, forms, wording and charts."""

import os

# The solver's matrices are small. More threads gain little, and crawl when the cores are shared.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Tables reach the browser through Arrow, whose own allocator would keep a second heap.
os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
