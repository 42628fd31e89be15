"""docs/troubleshooting.md quotes messages for people to search for."""
import re

from daemon import LEDDISPCTL, LEDDISPD, ROOT

PAGE = (ROOT / "docs/troubleshooting.md").read_text()


def test_each_quoted_message_is_in_a_program():
    programs = LEDDISPD.read_bytes() + LEDDISPCTL.read_bytes()
    tables = "".join(re.findall(r"^\| Message \|.*?\n\n", PAGE, re.M | re.S))
    quotes = [quote for row in tables.splitlines() if row
              for quote in re.findall(r"`(.*?)`", row.split("|")[1])]
    assert len(quotes) > 20
    assert [quote for quote in quotes if quote.encode() not in programs] == []


def test_the_example_of_a_config_error_is_real(check):
    error, *_ = check("[display front]\npanel = ltm-y2k19jf\nvirtual = yes\nclok = 17\n")
    assert f"leddisp.conf:12: {error.removeprefix('c:4: ')}\n" in PAGE
