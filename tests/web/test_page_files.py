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
        """The stored messages afterwards, or None if the file was refused."""
        (folder / "f").write_bytes(data)
        if daemon.ctl("import", folder / "f").returncode == 0:
            return daemon.client.records("stored", "stored")

    chance, accepted = random.Random(seed), 0
    files = [random_file(chance) for _ in range(150)]
    for data, read in zip(files, page.execute_async_script(READ_ALL, list(map(list, files)))):
        before, after = daemon.client.records("stored", "stored"), imported(data)
        if read.startswith(("f:", "f ", '[["all"')):
            assert after in (None, before), data
        else:
            assert after and imported(as_file(json.loads(read)).encode()) == after, data
            accepted += 1
    assert accepted > 20
