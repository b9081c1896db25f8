import json

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Server, Visitor
from tests.cases import AWKWARD_NAMES


@pytest.fixture
def empty_install(local, server, tmp_path):
    """A hosted copy keeps nothing, so to a new browser the shared one is as good as new."""
    if local:
        with Server("--data-dir", tmp_path / "empty") as own:
            yield own
    else:
        yield server


def close_a_week(visitor, sold):
    visitor.go("Week log")
    visitor.type("Units sold", sold)
    visitor.page.get_by_role("button", name="Close the week").dblclick()
    visitor.sees("is closed")
    visitor.settle()


def backup(visitor):
    visitor.go("Shop")
    visitor.click("Backup", "tab")
    return visitor.download("Download a backup")


@pytest.mark.parametrize("local", [True, False], ids=["on disk", "in the browser"])
def test_three_weeks_survive_a_restart_and_a_restore(chromium, tmp_path, local, empty_install):
    server = Server("--data-dir", tmp_path / "first") if local else Server()
    with chromium.new_context() as context:
        visitor = Visitor(context.new_page(), server)
        with server:
            visitor.open()
            visitor.type("Cash in the bank", 900)
            for sold in (30, 41, 28):
                close_a_week(visitor, sold)
            answer, saved = visitor.answer(), backup(visitor)
            assert [week["lines"][0]["sold"] for week in json.loads(saved)["log"]] == [30, 41, 28]
            visitor.open()
            assert visitor.answer() == answer
        with server:
            visitor.open()
            assert (visitor.answer(), backup(visitor)) == (answer, saved)

    (file := tmp_path / "backup.json").write_bytes(saved)
    with chromium.new_context() as context:
        visitor = Visitor(context.new_page(), empty_install)
        visitor.open()
        assert backup(visitor) != saved
        visitor.upload(file)
        visitor.click("Restore Corner coffee stall")
        visitor.click("Replace")
        assert (visitor.answer(), backup(visitor)) == (answer, saved)


@pytest.mark.parametrize("local", [True, False], ids=["on disk", "in the browser"])
def test_a_second_tab_is_noticed_and_a_change_undone(chromium, empty_install):
    with chromium.new_context() as context:
        first, second = Visitor(context.new_page(), empty_install), Visitor(context.new_page(), empty_install)
        first.open()
        second.open()
        first.type("Cash in the bank", 700)
        second.type("Cash in the bank", 800)
        second.sees("changed in another tab")
        second.click("Load the other tab's version")
        expect(second.field("Cash in the bank")).to_have_value("700.00")
        second.type("Cash in the bank", 900)
        second.click("Undo")
        second.open()
        expect(second.field("Cash in the bank")).to_have_value("700.00")


def test_two_visitors_never_see_each_other(chromium, visitor):
    visitor.open()
    visitor.type("Cash in the bank", 4321)
    with chromium.new_context() as context:
        other = Visitor(context.new_page(), visitor.server)
        other.open()
        expect(other.field("Cash in the bank")).not_to_have_value("4321.00")


def test_a_damaged_document_is_kept_and_offered(visitor):
    visitor.open()
    visitor.page.evaluate("localStorage.setItem('tideover.shop', '{\"format_version\": 1, \"na')")
    visitor.open()
    visitor.sees("cut off")
    assert visitor.download("Download it as it is") == b'{"format_version": 1, "na'
    visitor.click("Start afresh")
    visitor.click("Replace")
    visitor.sees("does not yet know your sales")
    assert '{"format_version": 1, "na' in visitor.page.evaluate("Object.values(localStorage)")


def test_a_full_browser_store_is_reported(visitor):
    visitor.open()
    visitor.page.evaluate(
        "for (let size = 2 ** 22, n = 0; size > 4; ) {"
        " try { localStorage.setItem(n++, 'x'.repeat(size)) } catch { size /= 2 } }"
    )
    visitor.type("Cash in the bank", 700)
    visitor.sees("storage is full")


def test_names_appear_as_typed(visitor):
    name = " ".join([*AWKWARD_NAMES, ":smile: :red[x] a -> b"])
    visitor.open("shop")
    visitor.click("Bank and calendar", "tab")
    visitor.type("Name", name)
    visitor.go("This week")
    assert name in visitor.main.inner_text().replace("\u2060", "")
    visitor.go("Compare")
    visitor.click("New scenario")
    for name in AWKWARD_NAMES:
        visitor.type("Name", name)
        expect(visitor.page.locator("svg text").get_by_text(f"{name}: ").first).to_be_visible()
