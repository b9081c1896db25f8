import json
import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.driver import ROOT


def test_methods_run_on_a_case_of_the_paper(visitor):
    visitor.open("methods")
    visitor.choose("Problem", "3 periods")
    visitor.click("Run the methods")
    table = visitor.download("Download the table").decode()
    assert "Archibald's baseline,23,0.9806" in table
    assert "No result" not in table  # every method finished within the usual budget
    visitor.click("Solvers", "tab")
    visitor.click("Solve every form")
    assert visitor.download("Download the solves").decode().count("optimal") == 7
    visitor.click("Sample sizes", "tab")
    visitor.click("Draw the box plots")
    visitor.sees("estimates span")
    visitor.choose("Problem", "4 periods")
    expect(visitor.main).not_to_contain_text("estimates span")


def test_scenarios_are_edited_compared_and_saved(visitor, tmp_path):
    visitor.open("compare")
    visitor.click("New scenario")
    visitor.type("Name", "Loan")
    visitor.type("Cash in the bank", 2000)
    visitor.sees("With Loan, survival is")
    own, loan = visitor.download_numbers("Download the table")
    assert float(loan["survival_difference"]) == pytest.approx(
        float(loan["survival"]) - float(own["survival"])
    )
    visitor.click("Bills", "tab")
    visitor.edit_cell(0, 1, "290", table=1)
    visitor.sees("With Loan, profit is")
    assert float(visitor.download_numbers("Download the table")[1]["profit"]) > float(loan["profit"]) + 250
    with visitor.page.expect_download() as saved:
        visitor.page.get_by_role("button", name="Download", exact=True).click()
    saved.value.save_as(file := tmp_path / "loan.json")
    answer = subprocess.check_output(
        [sys.executable, "-m", "tideover", "recommend", file, "--json"], cwd=ROOT
    )
    assert json.loads(answer)["survival"] > 0.99
    visitor.click("Delete")
    visitor.sees("A scenario starts as a copy")
    visitor.click("Files")
    visitor.upload(file)
    visitor.sees("With Loan, survival is")


def test_a_sweep(visitor):
    visitor.open("compare")
    visitor.click("Sweep an input", "tab")
    visitor.type(re.compile("^From$"), "450,50")
    expect(visitor.field(re.compile("^From$"))).to_have_value("450.50")
    visitor.click("Run the sweep")
    visitor.sees("Survival rises from")
