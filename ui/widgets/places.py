"""A place on the page for something that is worked out later in the run."""

from collections.abc import Callable

from streamlit.delta_generator import DeltaGenerator


def held(parent: DeltaGenerator, keep: bool) -> Callable[[], DeltaGenerator]:
    """Call the result to draw there. Until then the place is blank, or with `keep` shows what it did."""
    if keep:
        kept = parent.container()
        return lambda: kept
    return parent.empty().container
