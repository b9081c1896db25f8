"""Run the methods, and score them together with any that were saved."""

import argparse
import time
from pathlib import Path
from pkgutil import resolve_name

from benchmarks.forecasts import __doc__ as about
from benchmarks.forecasts.cases import cases_of, sources_in
from benchmarks.forecasts.keeping import load, save
from benchmarks.forecasts.tables import OWN, show

# A method's module is imported only when it is run, so Tideover can be scored where no peer is installed.
METHODS = {
    OWN: "own:tideover",
    "eight-weeks": "flat:eight_weeks",
    "ets": "statistical:ets",
    "theta": "statistical:theta",
    "imapa": "statistical:imapa",
    "boosted": "boosted:boosted",
    "chronos": "pretrained:chronos",
}


def main() -> None:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.forecasts", description=about, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="save forecasts here, and score all that are here"
    )
    parser.add_argument(
        "--only", action="append", choices=METHODS, help="run this method alone; may be repeated"
    )
    asked = parser.parse_args()
    sources = sources_in(asked.folder)
    cases = cases_of(sources)
    if not cases:
        parser.error(f"{asked.folder} has no CSV file with enough weeks of sales")
    forecasts = load(asked.keep, cases) if asked.keep else {}
    for name in asked.only or METHODS:
        try:
            method = resolve_name(f"{__package__}.{METHODS[name]}")
        except ModuleNotFoundError as missing:
            parser.error(f"{name} needs {missing.name}: install benchmarks/forecasts/requirements.txt")
        start = time.process_time()
        forecasts[name] = method(sources)
        print(f"{name} took {time.process_time() - start:.0f} s of CPU", flush=True)
        if asked.keep:
            save(asked.keep, name, forecasts[name], cases)
    show(forecasts, cases)


if __name__ == "__main__":
    main()
