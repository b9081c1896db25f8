"""Ctrl+C belongs to the program that uses the library. Each case runs in a process of its own."""

import subprocess
import sys
from pathlib import Path

import pytest

# Splitting 50 weights evenly in five ways at once keeps either solver busy until its time limit.
PROGRAM = """
import random, signal, sys, threading
from core.solvers import mip

solver = sys.argv[1]
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
model = mip.new_model(50)
taken = [model.new_bool_var(None) for _ in range(50)]
draw = random.Random(1)
for _ in range(5):
    weights = [draw.randrange(100) for _ in taken]
    model.add(mip.total(taken, weights) == sum(weights) // 2)
try:
    mip.maximise(model, taken[0], solver, seconds=0.05)
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    print("after")
try:
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    mip.maximise(model, taken[0], solver, seconds=0.6)
    threading.Event().wait(2)
except KeyboardInterrupt:
    print("during")
"""


@pytest.mark.parametrize("solver", ["cpsat", "scip"])
def test_the_program_catches_ctrl_c_after_and_during_a_solve(solver):
    command = [sys.executable, "-c", PROGRAM, solver]
    ran = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=60)
    assert (ran.returncode, ran.stdout.split()) == (0, ["after", "during"]), ran.stderr
