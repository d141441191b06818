"""A survey on several processes ends, whatever happens to them. They are always spawned."""

import json
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

from heffter_tex.errors import WorkerError
from heffter_tex.workers import in_order
from tests.support import PROGRAM, need, refusal, wait_until


def workers_of(process):
    found = subprocess.run(
        ["pgrep", "-P", str(process.pid), "-f", "spawn_main"], capture_output=True
    )
    return list(map(int, found.stdout.split()))


@pytest.fixture
def survey():
    need("pgrep")
    process = subprocess.Popen(
        [*PROGRAM, "exists", "H(n;k)", "--max", "400", "--jobs", "2", "--json"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until(lambda: len(workers_of(process)) == 2)
    yield process
    process.kill()


def test_the_task_at_which_a_worker_dies_is_named():
    harmless = signal.SIGCHLD
    batches, done = [[harmless] * 3, [harmless, signal.SIGKILL, harmless], [harmless]], []
    with pytest.raises(WorkerError, match="died at SIGKILL, perhaps"):
        done.extend(in_order(signal.raise_signal, batches, 1, lambda task: task.name))
    assert len(done) == 3


def test_a_survey_whose_worker_dies_ends_with_a_whole_document(survey):
    time.sleep(2)
    os.kill(workers_of(survey)[0], signal.SIGKILL)
    printed, messages = survey.communicate(timeout=60)
    assert survey.returncode == 2 and re.fullmatch(
        "heffter-tex: a worker process died .*\n", messages
    )
    assert json.loads(printed)["incomplete"] in messages


@pytest.mark.parametrize("delay", [0, 0.1, 1.5])
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_everything_quietly(survey, stop, delay):
    workers = workers_of(survey)
    time.sleep(delay)
    (os.killpg if stop == signal.SIGINT else os.kill)(survey.pid, stop)
    printed, messages = survey.communicate(timeout=60)
    assert (survey.returncode, printed) == (128 + stop, "") and messages.count("\n") <= 1
    assert not any(Path(f"/proc/{pid}").exists() for pid in workers)


@pytest.mark.parametrize("format", ["json", "latex"])
def test_a_refusal_prints_no_part_of_a_document(format):
    assert "limit" in refusal("exists", *["H(3;3)"] * 40, "H(1002;1002)", "--format", format)
