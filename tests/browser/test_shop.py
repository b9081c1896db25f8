def test_a_larger_rent_changes_the_answer_and_has_a_remedy(visitor):
    visitor.open()
    before = visitor.answer()
    assert "cases" in before
    visitor.go("Shop")
    visitor.click("Bills", "tab")
    visitor.edit_cell(0, 1, 450)
    visitor.go("This week")
    assert visitor.answer() != before
    visitor.press("What would make it safer?")
    visitor.sees("more cash")
    visitor.sees("Pay Rent two weeks later")
