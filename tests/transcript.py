"""Reads the frozen transcripts of leddisp-web and leddisp-mqtt: one JSON object a line.

What was frozen must still be there. An object may gain keys, "..." stands for any value, and a
list that ends with "..." may gain items.
"""
import json

from daemon import ROOT

ANY = "..."


def samples(name):
    return sorted(ROOT.glob(f"tests/frozen/*/{name}"))


def steps(sample):
    return [json.loads(line) for line in sample.read_text().splitlines() if line[0] != "#"]


def config(sample):
    return (sample.parent / "clients.conf").read_text()


def is_within(frozen, found):
    if isinstance(frozen, dict):
        return isinstance(found, dict) and all(
            key in found and is_within(value, found[key]) for key, value in frozen.items())
    if isinstance(frozen, list) and isinstance(found, list):
        if frozen[-1:] == [ANY]:
            return all(any(is_within(item, other) for other in found) for item in frozen[:-1])
        return len(frozen) == len(found) and all(map(is_within, frozen, found))
    return frozen == ANY or (type(frozen) is type(found) and frozen == found)
