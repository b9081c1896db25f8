"""What one browser tab holds of the shop."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from core import InputError
from core.editing import Path, changed
from core.shop import Shop
from core.storage import Revision

Edit = Callable[[Shop], Shop]


@dataclass(frozen=True)
class Draft:
    """Entries that are not yet valid. They never reach the shop, and are tried again with each later edit."""

    values: dict[Path, object] = field(default_factory=dict)
    tables: dict[str, Edit] = field(default_factory=dict)
    error: InputError | None = None

    def applied_to(self, old: Shop) -> Shop:
        new = changed(old, self.values)
        for edit in self.tables.values():
            new = edit(new)
        return new

    def without(self, other: "Draft") -> "Draft":
        values = {path: value for path, value in self.values.items() if path not in other.values}
        tables = {name: edit for name, edit in self.tables.items() if name not in other.tables}
        return Draft(values, tables, self.error)


@dataclass(frozen=True)
class Tab:
    """One value, replaced whole, so that a shop is never paired with a revision that it did not come from."""

    shop: Shop
    saved: Shop
    """The shop as it was last read or written."""
    revision: Revision | None = None
    """Where `saved` stands in the store on disk, if it is there."""
    draft: Draft = field(default_factory=Draft)
    followed: int = 0
    """The number of the last revision that was taken over from another tab without asking."""

    @property
    def unsaved(self) -> bool:
        return self.shop != self.saved

    def with_shop(self, shop: Shop) -> "Tab":
        return replace(self, shop=shop, draft=Draft())

    def with_entry(self, entry: Draft) -> "Tab":
        """With all that is waiting; failing that alone, so that one wrong entry does not hold up the rest."""
        together = Draft(self.draft.values | entry.values, self.draft.tables | entry.tables)
        try:
            return self.with_shop(together.applied_to(self.shop))
        except InputError as error:
            waiting = replace(together, error=error)
        try:
            return replace(self, shop=entry.applied_to(self.shop), draft=waiting.without(entry))
        except InputError:
            return replace(self, draft=waiting)
