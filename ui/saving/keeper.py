"""What both ways of saving have in common."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import date

from core import InputError
from core.shop import Shop, coffee_shop, from_json
from ui.saving import state


@dataclass(frozen=True)
class Refused:
    """Saved data that cannot be opened. It stays as it is until the owner chooses to start again."""

    reason: str
    data: bytes
    file_name: str


class Keeper(ABC):
    place: str
    """As in "Changes are saved on this computer"."""
    detail: str

    def __init__(self) -> None:
        self.saved: Shop | None = None
        """The shop as it was last read or written. None until it has been read."""
        self.first_visit = False
        self.refused: Refused | None = None
        self.conflict = False
        self.failure = ""

    @abstractmethod
    def sync(self) -> None:
        """Reads the shop if that is due, and writes it if it has changed. It runs before every page."""

    @abstractmethod
    def reload(self) -> None:
        """Drops this tab's changes for what is saved."""

    @abstractmethod
    def overwrite(self) -> None:
        """Saves this tab's shop over what is there. Data that was refused is set aside first."""

    @abstractmethod
    def undo(self) -> None: ...

    @property
    @abstractmethod
    def can_undo(self) -> bool: ...

    def open(self, document: str | None) -> None:
        self.conflict, self.refused, self.first_visit = False, None, document is None
        try:
            self.saved = coffee_shop(date.today()) if document is None else from_json(document)
        except InputError as error:
            self.refused = Refused(
                str(error), (document or "").encode(errors="replace"), "tideover-refused.json"
            )
        else:
            state.replace(self.saved)
