"""Takes examples out of the docs, so that tests run them as they stand."""
import re

from daemon import ROOT


def examples(page, heading):
    """The fenced blocks under a heading of a Markdown page."""
    section = re.search(rf"^#+ {re.escape(heading)}\n(.*?)(?=^## |\Z)", (ROOT / page).read_text(),
                        re.M | re.S)
    return re.findall(r"^```\w*\n(.*?)^```", section[1], re.M | re.S)
