"""Work that is paused at a checkpoint, as the warming thread is for any page, holds up nobody else."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from core import recommend
from core.basics import at_checkpoints, cached_property, checkpoint, holding
from tests.generated import tight_shop

STUCK_SECONDS = 60
"""Never reached, unless one thread waits for another that will not go on."""


def test_a_visitor_is_answered_wherever_other_work_is_paused():
    shop, checkpoints = tight_shop(11, 2, weeks=2).replace(service="auto"), count(1)
    visitors, answers = ThreadPoolExecutor(1), []

    def stand_back():
        passed = next(checkpoints)
        if passed.bit_count() == 1:  # the 1st, 2nd, 4th, 8th and so on
            visit = visitors.submit(recommend, shop.replace(cash=shop.cash + passed))
            answers.append(visit.result(timeout=STUCK_SECONDS))

    with at_checkpoints(stand_back):
        recommend(shop)
    assert len(answers) >= 3


def test_a_property_that_is_under_way_holds_up_no_other_object():
    class Total:
        def __init__(self, work):
            self.work = work

        @cached_property
        def value(self):
            return self.work()

    figures = count(7)
    inner = Total(lambda: next(figures))
    outer = Total(lambda: ThreadPoolExecutor(1).submit(lambda: inner.value).result(timeout=STUCK_SECONDS))
    assert (outer.value, inner.value) == (7, 7)


def test_work_is_never_paused_while_it_holds_a_lock():
    lock, held_at_a_pause = threading.Lock(), []
    with at_checkpoints(lambda: held_at_a_pause.append(lock.locked())):
        with holding(lock):
            assert lock.locked()
            checkpoint()
        checkpoint()
    assert held_at_a_pause == [False]
