"""In: the tab's shop, and the core's finished reports.
Out: each page's parts, in a folder named for the page, and the charts, widgets and saving that all of them use.
"""

import os

# The solver's matrices are small. More threads gain little, and crawl when the cores are shared.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Tables reach the browser through Arrow, whose own allocator would keep a second heap.
os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
