"""Lists what the code offers its users, one fact a line. A later release may add lines, and drops none.

At a release, freeze the list: python -m tests.promises.offered > tests/promises/release-N.json
"""

import contextlib
import inspect
import io
import json
import runpy
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path
from typing import Literal, get_args, get_origin
from unittest import mock

import typer

import core
from cli.main import app, main

PAPER = "--cash 130 --price 5 --cost 1 --salvage 0.5 --overhead 80 --demand 10,20,10"
RUNS = {
    "recommend": f"recommend {PAPER} --samples 100",
    "recommend saa": f"recommend {PAPER} --method saa --samples 50",
    "recommend scenario": f"recommend {PAPER} --method scenario --samples 2",
    "recommend costly": f"recommend {PAPER} --cash 60 --service 0.99 --samples 100",
    "recommend file": "recommend shop.json",
    "frontier": f"frontier {PAPER}",
    "what-if": f"what-if {PAPER} --start 2027-01-04 --bill Tax,20,2027-01-05",
    "plan": "plan products.csv --cash 300 --overhead 10 --weeks 2 --service 0.5",
    "sales": "sales till.csv",
    "forecast": "forecast till.csv --weeks 2",
    "backtest": "backtest till.csv",
    "methods": f"methods {PAPER} --size 2 --runs 3 --replications 2",
    "paper": "paper fig1 --out results",
}
SHOP = {
    "format_version": 1,
    "start": "2027-01-04",
    "weeks": 3,
    "cash": 130,
    "products": [{"name": "Tea", "price": 5, "cost": 1, "demand": 10}],
}


def public_callables():
    """Each exported function and class, and the methods that we gave those classes."""
    for name in core.__all__:
        exported = getattr(core, name)
        if not inspect.isclass(exported):
            yield name, exported
            continue
        if not issubclass(exported, Exception) or inspect.isfunction(exported.__init__):
            yield name, exported
        for member in own_members(exported):
            if inspect.isroutine(getattr(exported, member, None)):
                yield f"{name}.{member}", getattr(exported, member)


def own_members(kind):
    """Public fields, properties and methods, without those that pydantic or Python supply."""
    ours = [base for base in kind.__mro__ if base.__module__.startswith("core.")]
    names = {name for base in ours for name in [*vars(base), *inspect.get_annotations(base)]}
    return {name for name in names if not name.startswith(("_", "model_"))}


def is_required(parameter):
    gathers = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    return parameter.default is parameter.empty and not gathers


def signatures():
    yield from core.__all__
    for name, function in public_callables():
        for place, parameter in enumerate(inspect.signature(function).parameters.values()):
            if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
                yield f"{name} takes {parameter.name} in place {place}"
            if parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD):
                yield f"{name} takes {parameter.name}="


def attributes():
    problem = core.Problem(cash=130, price=5, cost=1, overhead=80, demand=[10, 20])
    advice = core.recommend(problem, samples=50)
    kinds = {name: getattr(core, name) for name in core.__all__ if inspect.isclass(getattr(core, name))}
    # Results whose classes are not exported go by where they come from, so the classes may be renamed.
    kinds["Advice.saa"] = type(advice.saa)
    kinds["simulate()"] = type(core.simulate(problem, advice.rule, paths=100))
    kinds["what_would_it_take()[]"] = type(core.what_would_it_take(problem, 0.5)[0])
    yield from (f"InputError.{name}" for name in vars(core.InputError("cash", "is missing")))
    for name, kind in kinds.items():
        yield from (f"{name}.{member}" for member in own_members(kind))


def every_command():
    group = typer.main.get_command(app)
    return {"tideover": group} | {f"tideover {name}": command for name, command in group.commands.items()}


def choices(annotation):
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return [choice for member in get_args(annotation) for choice in choices(member)]


def commands():
    for name, command in every_command().items():
        yield name
        for place, parameter in enumerate(command.params):
            is_flag = parameter.param_type_name == "option"
            spellings = [*parameter.opts, *parameter.secondary_opts] if is_flag else [f"<argument {place}>"]
            for spelling in spellings:
                yield f"{name} {spelling}"
                for choice in choices(parameter.type_descriptor.annotation):
                    yield f"{name} {spelling} {choice}"


def required():
    """The one list that may only shrink: a new required argument breaks every old call."""
    for name, function in public_callables():
        parameters = inspect.signature(function).parameters.values()
        yield name, sorted(parameter.name for parameter in parameters if is_required(parameter))
    for name, command in every_command().items():
        flags = [parameter for parameter in command.params if parameter.required]
        yield (
            name,
            sorted(flag.opts[0] if flag.param_type_name == "option" else "<argument>" for flag in flags),
        )


def shape(path, value):
    yield path
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from shape(f"{path}.{key}", inner)
    elif path.endswith(".notes"):  # whether there are any depends on the case
        yield f"{path} is a {type(value).__name__}"
    elif isinstance(value, list):
        for inner in value:
            yield from shape(f"{path}[]", inner)
    elif value is not None:
        kinds = {bool: "true or false", int: "a number", float: "a number", str: "text"}
        yield f"{path} is {kinds[type(value)]}"


def printed_json(line):
    printed = io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["tideover", *line.split(), "--json"]),
        contextlib.redirect_stdout(printed),
    ):
        try:
            main()
        except SystemExit as ended:
            assert not ended.code, f"tideover {line} failed"
    return json.loads(printed.getvalue())


def json_keys():
    days = [date(2026, 1, 5) + timedelta(days) for days in range(40 * 7)]
    till = "".join(f"{day},Tea,{3 + day.day % 5}\n" for day in days)
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("shop.json").write_text(json.dumps(SHOP))
        Path("till.csv").write_text("date,product,quantity\n" + till)
        Path("products.csv").write_text("product,price,cost,stock,demand\nTea,5,2,10,20\nBuns,2,1,0,30\n")
        answers = {name: printed_json(line) for name, line in RUNS.items()}
    for name, answer in answers.items():
        yield from shape(f"{name}: answer", answer)


def page_addresses():
    def address(script, url_path=None, default=False, **_):
        return "/" if default else f"/{url_path or Path(script).stem}"

    # The navigation is given the addresses, and the run ends there.
    navigation = mock.Mock(side_effect=SystemExit)
    streamlit = mock.patch.multiple(
        "streamlit", Page=address, navigation=navigation, set_page_config=mock.Mock()
    )
    with streamlit, contextlib.suppress(SystemExit):
        runpy.run_path(str(Path(core.__file__).parents[1] / "app.py"))
    for group in navigation.call_args.args[0].values():
        yield from group


LISTS = {facts.__name__: facts for facts in (signatures, attributes, commands, json_keys, page_addresses)}

if __name__ == "__main__":
    record = {name: sorted(set(facts())) for name, facts in LISTS.items()}
    print(json.dumps(record | {"required": dict(required())}, indent=1))
