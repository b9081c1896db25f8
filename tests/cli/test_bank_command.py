from tests.readers.statements import BANKS, CLOSING, plain_csv


def saved(tmp_path, text):
    path = tmp_path / "statement.csv"
    path.write_bytes(text.encode())
    return path


def test_the_balance_its_date_and_what_repeats(tideover, tmp_path):
    answer = tideover("bank --json", saved(tmp_path, plain_csv())).json
    assert (answer["balance"], answer["date"], answer["takings"]) == (CLOSING, "2027-06-30", ["SUMUP"])
    assert answer["repeating"][0] == {
        "name": "OAK ESTATES",
        "amount": 1200,
        "income": False,
        "repeats": "monthly",
        "next": "2027-07-01",
        "weekend": "after",
        "varies": False,
        "seen": 6,
    }


def test_a_file_with_no_balance_says_so(tideover, tmp_path):
    done = tideover("bank", saved(tmp_path, BANKS["Barclays"]))
    assert "gives no balance" in done.out
    assert "NORTH POWER: about 103, monthly, next on 20 Jul 2027" in done.out


def test_a_question_names_its_flag(tideover, tmp_path):
    path = saved(tmp_path, "Date,Text,Amount,Balance\n01/02/2027,A,-10,90\n01/03/2027,A,-10,80")
    done = tideover("bank", path)
    assert (done.status, "--dates day-first" in done.err) == (2, True)
    assert tideover("bank --json --dates day-first", path).json["date"] == "2027-03-01"
