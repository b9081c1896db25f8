"""CSV that a spreadsheet opens as it was written, and an archive of it with all that reproduces its numbers."""

import csv
import io
import json
import zipfile
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...advice import Settings
from ...model import Outcome
from ...planning import as_shop
from ...shop import Figures
from ...storage import to_json

VERSION = "1.2.0"
"""As in pyproject.toml, which a checkout that was never installed cannot be asked for."""
INPUTS_FILE = "inputs.json"

_FORMULA_SIGNS = ("=", "+", "-", "@")
_CONTROL_CHARACTERS = ("\t", "\r")


class Source(NamedTuple):
    """What some numbers were worked out from."""

    shops: Sequence[Figures]
    """A shop, and any scenarios beside it."""
    settings: Settings
    command: str = ""
    """The command that gives the numbers again, and any flags of its own."""


def outcome_numbers(outcome: Outcome) -> dict[str, object]:
    """An exact figure's interval is empty."""
    row: dict[str, object] = {"order": outcome.order}
    profit, noise = outcome.profit, outcome.profit_noise
    figures = {
        "survival": (outcome.survival, outcome.survival_interval),
        "service": (outcome.service, outcome.service_interval),
        "profit": (profit, None if profit is None else (profit - noise, profit + noise)),
    }
    for name, (value, ends) in figures.items():
        low, high = ends or (None, None)
        row |= {name: value, f"{name}_low": low, f"{name}_high": high}
    return row | {
        "share_served": outcome.share_served,
        "basis": outcome.basis,
        "paths": outcome.paths or None,
    }


def to_archive(rows: Sequence[Mapping[str, object]], name: str, source: Source) -> bytes:
    """A large shop does not fit in a cell, so the inputs are a file beside the numbers."""
    seed = source.settings.seed
    about: dict[str, object] = {"version": VERSION, "seed": seed, "settings": source.settings.model_dump()}
    if source.command:
        about["command"] = (
            f"tideover {source.command} {INPUTS_FILE} --seed {seed} --solver {source.settings.solver}"
        )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{name}.csv", to_stamped_csv([{**row, "seed": seed} for row in rows]))
        archive.writestr(INPUTS_FILE, to_json(as_shop(*source.shops)))
        archive.writestr("about.json", json.dumps(about, indent=1))
    return packed.getvalue()


def to_stamped_csv(rows: Sequence[Mapping[str, object]]) -> bytes:
    """With the version that worked the numbers out."""
    return to_csv([{**row, "version": VERSION} for row in rows])


def to_csv(rows: Sequence[Mapping[str, object]]) -> bytes:
    """The byte-order mark makes Excel read accents rightly."""
    text = io.StringIO()
    writer = csv.writer(text)
    names = list(dict.fromkeys(name for row in rows for name in row))
    writer.writerow(map(_inert, names))
    writer.writerows([_inert(row.get(name)) for name in names] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    """A leading apostrophe keeps text from being run as a formula."""
    if not isinstance(cell, str):
        return cell
    if cell.lstrip().startswith(_FORMULA_SIGNS) or cell.startswith(_CONTROL_CHARACTERS):
        return f"'{cell}"
    return cell
