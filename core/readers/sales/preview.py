"""A few of a file's rows with the part that each column plays, so that a wrong reading is plain to see."""

from dataclasses import dataclass, replace

from ..tables.sheet import Head
from .columns.evidence import is_total
from .layout import Layout

ROWS_SHOWN, COLUMNS_SHOWN, LETTERS_SHOWN = 6, 40, 60

_A_LINK = "Link to the other table"
_ROLE_WORDS = {
    "sku": "Product code",
    "quantity": "Units sold",
    "returned": "Units returned",
    "unit": "Measure",
    "vague price": "Price",
    "net price": "Price before tax",
    "net": "Takings before tax",
    "gross": "Takings with tax",
    "goods cost": "Cost",
    "order": "Receipt",
}
"""Where a role's own name would not do for an owner."""


@dataclass(frozen=True)
class Preview:
    file: str
    headers: list[str]
    roles: list[str]
    """For each column, in an owner's words. Empty for one that is not used."""
    rows: Head

    def linked_by(self, keys: set[str]) -> "Preview":
        """`keys` are the headers of the columns that lead to other tables."""
        named = zip(self.headers, self.roles, strict=True)
        return replace(self, roles=[role or (_A_LINK if header in keys else "") for header, role in named])


def preview_of(file: str, head: Head, layout: Layout) -> Preview:
    """In a wide file, the columns that are used are shown before the others run out of room."""
    roles = _roles(layout)
    by_use = sorted(range(len(layout.headers)), key=lambda column: column not in roles)
    columns = sorted(by_use[:COLUMNS_SHOWN])
    rows = [row + [""] * len(layout.headers) for row in head[layout.first_row :]]
    filled = [
        row for row in rows if sum(bool(cell.strip()) for cell in row) > 1 and not is_total(row)
    ] or rows
    return Preview(
        file,
        [shortened(layout.headers[column]) for column in columns],
        [roles.get(column, "") for column in columns],
        [[shortened(row[column]) for column in columns] for row in filled[:ROWS_SHOWN]],
    )


def shortened(cell: str) -> str:
    return " ".join(cell.split())[:LETTERS_SHOWN]


def _roles(layout: Layout) -> dict[int, str]:
    roles = dict.fromkeys(layout.series, _ROLE_WORDS["quantity"])
    roles |= dict.fromkeys(layout.variants, "Variant")
    roles |= dict.fromkeys(layout.statuses, "Status")
    # Backwards, so that a column of dates with their times is called the date.
    for role, column in reversed(layout.roles.items()):
        roles[column] = _ROLE_WORDS.get(role, role.capitalize())
    return roles
