"""Fuzzes the page's reader of files, which must agree with `leddispctl import`.

LEDDISP_ROUNDS asks for more than the one round of 150 files.
"""
import json
import os
import random

import pytest

PIECES = ["1", "7", "12", ":", ": ", " ", "\t", "deleted", " DELETED", "#", "A", "é", "😀", "-",
          "\n", "\r\n", "\r", "\u00A0", "\u2028", "\uFEFF", "\v", "\0", "\n3: three", "\n# note"]
ENCODINGS = ["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1"]

READ_ALL = """
const [files, done] = arguments;
import("/file.js").then(({readMessages}) => Promise.all(files.map(bytes =>
    readMessages(new File([new Uint8Array(bytes)], "f"), "all").then(
        messages => JSON.stringify([...messages]), error => error.message)))).then(done);
"""


def random_file(chance):
    lines = [f"{number}{chance.choice(['', ' deleted'])}: text\n"
             for number in chance.sample(range(10), chance.randint(1, 3))]
    text = "".join(lines)
    for piece in chance.choices(PIECES, k=chance.randint(0, 3)):
        place = chance.randint(0, len(text))
        text = text[:place] + piece + text[place + chance.choice([0, 0, 1, 4]):]
    data = text.encode(chance.choice(ENCODINGS), "replace")
    return data[:chance.randint(0, len(data))] if chance.random() < 0.2 else data


def as_file(messages):
    return "".join(f"{number}{' deleted' * message['isDeleted']}: {message['text']}\n"
                   for number, message in messages)


@pytest.mark.parametrize("seed", range(int(os.environ.get("LEDDISP_ROUNDS", 1))))
def test_the_page_and_leddispctl_read_a_file_alike(page, daemon, folder, seed):
    def imported(data):
        """The stored messages that the file changes, or None if it is refused. Undoes that."""
        (folder / "f").write_bytes(data)
        if daemon.ctl("import", folder / "f").returncode:
            return None
        changed = {number: record for number, record in stored().items()
                   if record != before[number]}
        for number in changed:
            daemon.do(f"store {number} before")
        assert stored() == before
        return changed

    def stored():
        return daemon.client.records("stored", "stored")

    daemon.do(*(f"store {number} before" for number in range(10)))
    before = stored()
    chance, accepted = random.Random(seed), 0
    files = [random_file(chance) for _ in range(150)]
    for data, read in zip(files, page.execute_async_script(READ_ALL, list(map(list, files)))):
        changed = imported(data)
        if read.startswith(("f:", "f ", '[["all"')):
            assert not changed, data
        else:
            assert changed and imported(as_file(json.loads(read)).encode()) == changed, data
            accepted += 1
    assert accepted > 20
