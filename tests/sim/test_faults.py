"""The simulation holds for the daemon as it is, and fails for each fault that is put into it."""
import json
import re
import shlex
import subprocess

import pytest
from daemon import BUILD, ROOT

HISTORIES = 2000

# What release 0.1.0 did wrong, and the like:
# the file, its right text, the wrong one, and what is then found.
FAULTS = {
    "a restart loses what clients have set": (
        "state/persist.c", "!options->is_fresh &&", "false &&", "lost|should be"),
    "an alert is answered before it is saved": (
        "control/verbs.c", "persist_commit(app->persist);", "", "alert"),
    "a power cut brings back the kept message that was replaced": (
        "control/commands/messages.c", "return !is_durable ||", "return !is_kept ||", "older news"),
    "a kept alert that cannot be saved does not show": (
        "control/commands/messages.c", "zone_post(target.zone, message, clock_now());",
        "if (!is_kept || !persist_error(request->app->persist))"
        " zone_post(target.zone, message, clock_now());", "lost|should be"),
    "an interruption forgets the time served": (
        "content/scheduler.c", "message->served += scheduler->overdue;", "message->served = 0;",
        "starves"),
    "a new text always jumps the queue": (
        "content/scheduler.c", "return !queue->is_closed;", "return true;", "starves"),
    "a guest that leaves takes its debt along": (
        "content/scheduler.c", "queue->refused = NULL; } } void scheduler_replace",
        "*queue = (struct queue){queue->messages, 1}; } } void scheduler_replace", "starves"),
    "a message that is posted anew starts again at its first part": (
        "content/scheduler.c", "old->was_shown || (parts == 1", "true || (parts == 1", "starves"),
    "a dead sensor looks like recovery": (
        "content/rule.c", "is_there || state->measured >= LEVEL_WARNING", "is_there", "hot"),
    "a client's message destroys its namesake": (
        "content/zone.c", "both.own && !both.own->is_covered;",
        "both.other->is_covered || (both.own && !both.own->is_covered);", "hot|news"),
    "a field that changes its size loses its alerts": (
        "daemon/core.c", "persist_set_aside(app->persist, config);", "", "lost|should be"),
}


def simulate(program):
    return subprocess.run([program, "1", str(HISTORIES)], capture_output=True, text=True)


def test_no_alert_is_lost_or_revived_and_no_message_starves():
    done = simulate(BUILD / "tests/sim/simulate")
    assert (done.returncode, done.stdout) == (0, f"{HISTORIES} histories hold\n")


def replace_output(command, output):
    words = shlex.split(command)
    words[words.index("-o") + 1] = str(output)
    return words


def build_with(file, text, folder):
    """Links the simulation with that text in place of a source file, which is left as it is."""
    (folder / "faulty.c").write_text(text)
    entry, = (entry for entry in json.loads((BUILD / "compile_commands.json").read_text())
              if entry["file"].endswith(f"src/{file}"))
    compile_ = replace_output(entry["command"].replace(entry["file"], str(folder / "faulty.c")),
                              folder / "faulty.o")
    subprocess.run([*compile_, "-w", "-MF", "/dev/null"], cwd=BUILD, check=True)
    steps = subprocess.run(["ninja", "-t", "commands", "tests/sim/simulate"], cwd=BUILD,
                           capture_output=True, text=True, check=True).stdout.splitlines()
    link = replace_output(steps[-1], folder / "simulate")
    link.insert(link.index("-o"), folder / "faulty.o")
    subprocess.run(link, cwd=BUILD, check=True)
    return folder / "simulate"


@pytest.mark.parametrize("file, right, wrong, finding", FAULTS.values(), ids=FAULTS)
def test_the_simulation_finds_that(tmp_path, file, right, wrong, finding):
    pattern = r"\s+".join(map(re.escape, right.split()))
    text, count = re.subn(pattern, wrong, (ROOT / "src" / file).read_text())
    assert count == 1, "the source has changed, so this fault must be written anew"
    done = simulate(build_with(file, text, tmp_path))
    assert done.returncode == 1 and re.match(rf"seed \d+: .*({finding})", done.stdout), done.stdout
