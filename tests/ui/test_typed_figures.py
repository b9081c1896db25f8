import re

import pytest

from tests.browser.driver import ROOT
from tests.ui.reading import box


def files_with(pattern):
    sources = [ROOT / "app.py", *(ROOT / "pages").rglob("*.py"), *(ROOT / "ui").rglob("*.py")]
    return {path.name for path in sources if re.search(pattern, path.read_text(encoding="utf-8"))}


def test_no_figure_is_typed_into_a_number_box_or_a_number_cell():
    """Both drop a comma without a word."""
    assert files_with("number_input") == set()
    assert files_with("data_editor") == {"tables.py"}
    only_read = {"closed_weeks.py", "whole_shop_sales.py"}  # the log and the table of sales
    assert files_with(r"NumberColumn|\bColumn\(") == {"tables.py", *only_read}
    assert "tables.py" not in files_with("NumberColumn")


def errors(app):
    assert not app.exception
    return " ".join(error.value for error in app.error).replace("\\", "")


@pytest.mark.parametrize(
    ("page", "label", "typed", "shown"),
    [
        ("this_week", "Cash in the bank", "950,50", "950.50"),
        ("this_week", "Stock on the shelf", "1,2", "1.2"),
        ("this_week", "Demand to serve", "92,5", "92.5"),
        ("week_log", "Bank balance", "£1,200", "1200.00"),
        ("week_log", "Units sold", "1,200", "1200"),
        ("methods", "Seed", "1,200", "1200"),
        ("compare", "Seed", "1,200", "1200"),
    ],
)
def test_a_box_reads_a_comma_and_keeps_what_it_cannot_read(visit, page, label, typed, shown):
    app = visit(page)
    box(app, label).set_value(typed).run()
    assert box(app, label).value == shown
    box(app, label).set_value("1,2,3").run()
    assert box(app, label).value == "1,2,3"
    assert "not '1,2,3'" in errors(app)
