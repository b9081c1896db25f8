"""In: today's date.
Out: the generated shop that a first visit opens, with a past of its own.
"""

from .demo_shop import demo

__all__ = [
    "demo",
]
