"""In: a shop, or what any release saved.
Out: a document with a format version, and a store of revisions for undo.
"""

from .saved_format import from_json, to_json
from .store import Conflict, Revision, StorageError, Store, Unusable

__all__ = [
    "Conflict",
    "Revision",
    "StorageError",
    "Store",
    "Unusable",
    "from_json",
    "to_json",
]
