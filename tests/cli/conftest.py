import json
import sys
from typing import NamedTuple

import pytest

from cli.main import main


class Done(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def tideover(monkeypatch, capsys):
    def run(line, *more):
        monkeypatch.setattr(sys, "argv", ["tideover", *line.split(), *map(str, more)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Done(ended.value.code, *capsys.readouterr())

    return run
