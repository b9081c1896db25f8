"""One pass over the demo's pages: each opens on a chart, is accessible, and fits a phone."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

WITH_A_CHART = ["This week", "Trade-off", "Sales and forecast", "Week log", "Compare", "Methods"]
DESK, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 800}
SERIOUS = ("serious", "critical")
STREAMLITS_OWN = [
    '[data-testid="stSidebarNavItems"]',  # it wraps each item of its list of pages in a div
]

LABELS = "[...document.querySelectorAll('[aria-label]')].map(each => each.ariaLabel)"
OVERFLOW = """Math.max(...[document.documentElement, document.querySelector('[data-testid=stMain]')]
    .map(each => each.scrollWidth - each.clientWidth))"""


def faults_on(page):
    found = Axe().run(page, context={"exclude": [[part] for part in STREAMLITS_OWN]}).response["violations"]
    serious = [fault for fault in found if fault["impact"] in SERIOUS]
    return [f"{fault['id']}: {node['html']}" for fault in serious for node in fault["nodes"]]


def test_every_page_of_the_demo(demo_visitor):
    page, charts = demo_visitor.page, demo_visitor.main.get_by_test_id("stVegaLiteChart")
    page.set_viewport_size(DESK)
    demo_visitor.open()
    for title in [*WITH_A_CHART, "Shop", "Set up"]:
        demo_visitor.go(title)
        if title in WITH_A_CHART:
            expect(charts.first.locator("svg.marks, canvas")).to_be_in_viewport(ratio=0.5)
        for chart in charts.all():
            name = chart.evaluate("chart => chart.ariaLabel")
            assert ". " in name, f"{title}: {name!r} should give the finding, and then say what is drawn"
        assert faults_on(page) == [], title
        assert [label for label in page.evaluate(LABELS) if "\\" in label] == [], title

        page.set_viewport_size(PHONE)
        page.wait_for_function(f"() => {OVERFLOW} <= 0", timeout=20_000)  # charts take a moment to shrink
        page.set_viewport_size(DESK)
