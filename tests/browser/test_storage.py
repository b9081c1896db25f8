from tests.browser.driver import Visitor

STORED = "Object.fromEntries(Object.entries(localStorage))"
REFUSED = "x" * 2_700_000
FILL_UP = """() => {
    let filler = "";
    for (let step = 2 ** 22; step >= 1; step /= 2) {
        try {
            localStorage.setItem("filler", filler + "y".repeat(step));
            filler += "y".repeat(step);
        } catch {}
    }
}"""


def start_afresh(visitor):
    visitor.click("Start afresh")
    visitor.click("Replace")


def test_a_large_refused_document_outlives_a_full_browser(visitor):
    page = visitor.page
    page.goto(f"{visitor.server.url}/_stcore/health")
    page.evaluate("text => localStorage.setItem('tideover.shop', text)", REFUSED)
    page.evaluate(FILL_UP)
    visitor.open()
    start_afresh(visitor)
    visitor.sees("could not be set aside")
    page.evaluate("localStorage.removeItem('filler')")
    assert len(page.evaluate("localStorage.getItem('tideover.shop')")) == len(REFUSED)

    start_afresh(visitor)  # there is room for one copy now, but not for two
    visitor.sees("Changes are saved")
    stored = page.evaluate(STORED)
    assert [len(text) for key, text in stored.items() if ".refused." in key] == [len(REFUSED)]
    assert "format_version" in stored["tideover.shop"]


def test_a_tab_opened_on_an_empty_store_can_keep_its_version(visitor):
    other = Visitor(visitor.page.context.new_page(), visitor.server)
    visitor.open()
    other.open()
    other.type("Cash in the bank", 1111)
    visitor.type("Cash in the bank", 2222)
    visitor.click("Keep this tab's version")
    assert '"cash":2222' in visitor.page.evaluate(STORED)["tideover.shop"]
    visitor.click("Undo")
    assert '"cash":1111' in visitor.page.evaluate(STORED)["tideover.shop"]
