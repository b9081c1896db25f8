import pytest

from core.storage import from_json


@pytest.mark.parametrize("command", ["example", "example --grocer"])
@pytest.mark.parametrize("saved_as", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_example_redirected_by_powershell_keeps_its_pound_sign(tideover, command, saved_as):
    # PowerShell decodes the output by the console's code page, then writes the file in its own encoding.
    printed = tideover(command).out.encode("utf-8")
    assert printed.isascii()
    assert from_json(printed.decode("cp437").encode(saved_as)).currency == "£"


def test_an_answer_is_ascii_whatever_the_products_are_called(tideover, tmp_path):
    file = tmp_path / "till.csv"
    file.write_text("date,product,quantity\n2027-01-04,Café 茶,3\n2027-01-17,Café 茶,4\n", encoding="utf-8")
    done = tideover("sales --json", file)
    assert done.out.isascii()
    assert done.json["products"] == {"Café 茶": [3, 4]}
