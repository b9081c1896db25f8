"""Forecasts saved in a folder, a file for each method, so that the slow peers are run only once."""

import hashlib
import sys
from pathlib import Path

import numpy as np

from benchmarks.forecasts.cases import Case
from benchmarks.forecasts.forecast import Forecast


def save(folder: Path, name: str, forecast: Forecast, cases: list[Case]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    np.savez_compressed(
        folder / f"{name}.npz", mean=forecast.mean, quantiles=forecast.quantiles, cases=_mark(cases)
    )


def load(folder: Path, cases: list[Case]) -> dict[str, Forecast]:
    forecasts, mark = {}, _mark(cases)
    for file in sorted(folder.glob("*.npz")):
        with np.load(file) as saved:
            if str(saved["cases"]) == mark:
                forecasts[file.stem] = Forecast(saved["mean"], saved["quantiles"])
            else:
                print(f"{file.name} is left out: it was made for other cases.", file=sys.stderr)
    return forecasts


def _mark(cases: list[Case]) -> str:
    digest = hashlib.sha256()
    for case in cases:
        digest.update(np.nan_to_num(case.past.sales, nan=-1).tobytes() + case.outcome.tobytes())
    return digest.hexdigest()
