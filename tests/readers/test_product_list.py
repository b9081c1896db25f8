import pytest

from core import InputError
from core.readers.product_list import ProductRow, read_product_list

HEADER = "Item;Price;Cost;On hand;Demand;Perishable;Colour\n"


def test_rows_hold_what_the_file_says_and_none_for_the_rest():
    found = read_product_list(f"Spring list\n{HEADER}Jam;4,50;-;0;12;ja;red\nTotal;4,50;;0;12".encode())
    assert found.rows == [ProductRow(line=3, name="Jam", price=4.5, stock=0, demand=12, spoils=True)]
    assert found.notes == ["Rows skipped as headings or totals: 4.", "These columns were not used: Colour."]


@pytest.mark.parametrize(
    ("row", "column"), [("Jam;dear;2;0;9", "price"), ("Jam;5;2;0;9;soon", "spoils"), (";5;2;0;9", "product")]
)
def test_a_cell_that_cannot_be_read_is_named(row, column):
    with pytest.raises(InputError, match=f"row 2, {column}"):
        read_product_list((HEADER + row).encode())
