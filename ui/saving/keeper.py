"""What both ways of saving have in common.

A newer click can stop a run at any access to session state, and until then both runs go on side by side. So a
keeper never touches session state in the middle of a step, and takes each step under its lock.
"""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from core import InputError
from core.basics import holding
from core.demo import demo
from core.editing import coffee_shop
from core.shop import Shop
from core.storage import from_json
from ui.hosting import opens_the_demo
from ui.saving.tab import Tab


@dataclass(frozen=True)
class Refused:
    """Saved data that cannot be opened. It stays as it is until the owner chooses to go on without it."""

    reason: str
    data: bytes
    file_name: str
    last_good: Shop | None = None


class Keeper(ABC):
    place: str
    """As in "Changes are saved on this computer"."""
    detail: str
    caution = ""
    """Why a backup matters more than an owner would think."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        stand_in = coffee_shop(date.today())
        self.tab = Tab(shop=stand_in, saved=stand_in)
        self.opened = False
        """Until what is saved has been read, `tab` is neither shown nor written."""
        self.refused: Refused | None = None
        self.conflict = False
        self.failure = ""
        self.nearly_full = False

    def change(self, step: Callable[[Tab], Tab]) -> None:
        with holding(self.lock):
            self.tab = step(self.tab)

    @abstractmethod
    def sync(self) -> None:
        """Reads the shop if that is due, and writes it if it has changed. It runs before every page."""

    @abstractmethod
    def reload(self) -> None:
        """Drops this tab's changes for what is saved."""

    @abstractmethod
    def overwrite(self) -> None:
        """Settles a conflict for this tab's version. Undo brings back the other."""

    @abstractmethod
    def start_again(self, shop: Shop) -> None:
        """Sets aside what was refused, and saves `shop`. If it cannot be set aside, it stays refused."""

    @abstractmethod
    def undo(self) -> None: ...

    @property
    @abstractmethod
    def can_undo(self) -> bool: ...


def shop_in(document: str | None) -> Shop:
    """A first visit finds no document, and starts with the demo."""
    if document is not None:
        return from_json(document)
    first_shop = demo if opens_the_demo() else coffee_shop
    return first_shop(date.today())


def opens(document: str) -> bool:
    try:
        from_json(document)
    except InputError:
        return False
    return True
