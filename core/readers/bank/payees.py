"""Who was paid, out of a description that also has dates and references in it."""

import re
from collections.abc import Sequence

from ..tables.words import plain
from .bank_words import FILLERS, MONTHS

_WORDS_IN_A_NAME = 4
_LONGEST_NAME = 60
_AFTER_THE_NAME = re.compile(r" (?:DES:|INDN:|ORIG ID:)")
"""American banks follow the name with fields of their own."""
_BREAKS = re.compile(r"[\s,:*/#_]+")


def payee_words(text: str) -> tuple[str, ...]:
    """The words that stay the same from one payment to the next. None are left of "Cheque 1041"."""
    name, *_ = _AFTER_THE_NAME.split(text)
    words = [plain(word) for word in _BREAKS.split(name)]
    named = [word for word in words if word and word not in FILLERS and word not in MONTHS]
    lasting = [word for place, word in enumerate(named) if not _is_reference(word, is_first=place == 0)]
    return tuple(" ".join(lasting).split()[:_WORDS_IN_A_NAME])


def _is_reference(word: str, is_first: bool) -> bool:
    """A name such as O2 may have one digit."""
    digits = sum(map(str.isdecimal, word))
    return digits > 1 or word.isdecimal() or (digits == 1 and not is_first)


def payee_name(texts: Sequence[str]) -> str:
    """As the bank last spelt it, from the first word of the name to the last, less whatever changes."""
    key = set(payee_words(texts[-1]))
    always = set.intersection(*(set(_BREAKS.split(text.casefold())) for text in texts))
    name, *_ = _AFTER_THE_NAME.split(texts[-1])
    words = [word for word in _BREAKS.split(name) if word]
    named = [place for place, word in enumerate(words) if key.intersection(plain(word).split())]
    kept = [at for at in range(named[0], named[-1] + 1) if at in named or words[at].casefold() in always]
    return " ".join(words[at] for at in kept)[:_LONGEST_NAME].strip()
