"""Whatever the layout, the true totals or a question. Whatever the damage, a result or a clear error."""

from contextlib import suppress
from random import Random

import pytest

from core import InputError
from core.basics import Ambiguous
from core.readers import ListReading, Reading, read_product_list
from core.readers.sales.weekly import read_sales
from tests.readers.random_exports import MONDAY, random_export


def check(seed):
    """Answers each question as the owner would, and gives their number."""
    export, settled = random_export(seed), {}
    while True:
        try:
            sales = read_sales(export.data, Reading(**settled))
            break
        except Ambiguous as question:
            assert question.field not in settled, seed
            assert question.rows or question.field == "encoding", seed
            settled[question.field] = export.answers[question.field]
            assert settled[question.field] in question.choices, seed
    assert sales.weeks[0] == MONDAY, seed
    assert dict(zip(sales.names, sales.units.tolist(), strict=True)) == export.units, seed
    assert sales.account.rows == export.rows, seed
    assert sales.account.takings == pytest.approx(export.takings, abs=0.3), seed
    asked = settled.keys() - {"statuses", "encoding"}
    assert not (export.is_plain and asked), seed
    return len(asked)


@pytest.mark.parametrize("batch", range(3))
def test_true_totals_or_a_question(batch):
    asked = [check(seed) for seed in range(50 * batch, 50 * batch + 50)]
    assert 0 < sum(map(bool, asked)) < len(asked) / 2


SCRAPS = [
    b'"',
    b"\0",
    b"\n",
    b"\r",
    b",",
    b";",
    b"|",
    b"-",
    b"\xff\xfe",
    b"9" * 30,
    b"1e99",
    b"2 x ",
    b"(",
    b"\xc2\xb2",
]
SEEDS = [
    b"Date,Description,Total\n" + b'2027-03-01,"2 x Tea, Bun",9\n2027-03-09,Tea,3\n' * 3,
    b"Item,W51,W52,W1\nTea,1,2,3\nBun,4,5,6",
    b"Item,1 Mar,8 Mar,15 Mar\nTea,1,2,3\nBun,4,5,6",
    b"Year,Month,Day,Tea,Bun\n2027,3,1,2,3\n2027,3,2,4,5",
    b"Date,Type,Order ID,Item,Qty,Total\n2027-03-01,Sale,1,Tea,2 kg,6\n2027-03-02,Refund,1,,1,-3",
    b"Name,Created at,Lineitem quantity,Lineitem name,Lineitem price,Subtotal,Taxes,Total\n"
    b"#1,2027-03-01,2,Tea,6,18,3,18\n#1,,1,Bun,6,,,",
]
LIST = b"Title,Option1 Value,Variant SKU,Variant Price,Cost per item,Variant Inventory Qty\nTea,S,T,5,2,3\n,L,U,9,4,1"


def damaged(data, draw):
    data = bytearray(data)
    for _ in range(draw.randint(1, 6)):
        at = draw.randrange(len(data) + 1)
        data[at : at + draw.choice([0, 1, 1, 9, 200])] = draw.choice([*SCRAPS, b"", draw.randbytes(2)])
    return bytes(data)


def fuzz(seed):
    draw = Random(seed)
    data = damaged(draw.choice(SEEDS) if seed % 3 else random_export(seed).data, draw)
    try:
        sales = read_sales(data, Reading())
    except InputError as error:
        assert error.field and error.reason
        return False
    assert (sales.units >= 0).all() and sales.units.shape[0] == len(set(sales.names))
    return True


@pytest.mark.filterwarnings("error")
def test_damaged_sales():
    assert {fuzz(seed) for seed in range(300)} == {True, False}


def test_damaged_lists():
    read = 0
    for seed in range(200):
        with suppress(InputError):
            read_product_list(damaged(LIST, Random(seed)), ListReading())
            read += 1
    assert 0 < read < 200
