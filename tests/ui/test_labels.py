"""A widget's label is its accessible name, so it must show a user's text with no escapes."""

import ast

import pytest
from markdown_it import MarkdownIt

from tests.browser.driver import ROOT
from ui.widgets.text import as_label

NOT_LABELS = {
    "markdown",
    "caption",
    "header",
    "subheader",
    "error",
    "warning",
    "info",
    "success",
    "metric",
    "table",
}
AWKWARD = [
    "2*3*4",
    "_a_ **b**",
    "[a](b)",
    "<b>x</b>",
    "&amp;",
    "# 1",
    "- tea",
    "1. Jam",
    "> x",
    "~~a~~",
    "a\\(b",
]


@pytest.mark.parametrize("words", AWKWARD)
def test_markdown_finds_nothing_in_a_label(words):
    label = as_label(words)
    _, line, _ = MarkdownIt().enable("strikethrough").parse(label)
    assert [token.type for token in line.children] == ["text"]
    assert line.children[0].content.replace("\u2060", "").replace("\u200a", "") == words
    assert label.count("\\") == words.count("\\")


def test_an_ordinary_label_is_left_alone_and_two_dollars_make_no_formula():
    assert as_label("Cash in the bank ($), at 5% or more") == "Cash in the bank ($), at 5% or more"
    assert "$" not in as_label("$3 and $4")


def test_no_widget_is_given_escaped_text():
    escaped = []
    for file in [*ROOT.glob("ui/**/*.py"), *ROOT.glob("pages/*.py")]:
        for call in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if not (isinstance(call, ast.Call) and call.args and ast.unparse(call.func).startswith("st.")):
                continue
            if call.func.attr not in NOT_LABELS and "literal(" in ast.unparse(call.args[0]):
                escaped.append(f"{file.name}:{call.lineno}")
    assert escaped == []
