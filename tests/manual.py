"""Takes examples out of the docs, so that tests run them as they stand."""
import re

from daemon import ROOT


def examples(page, heading):
    """The fenced blocks under a heading of a Markdown page."""
    section = re.search(rf"^#+ {re.escape(heading)}\n(.*?)(?=^## |\Z)", (ROOT / page).read_text(),
                        re.M | re.S)
    return re.findall(r"^```\w*\n(.*?)^```", section[1], re.M | re.S)


def pages():
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("man/*.scd"))]


def blocks(page):
    """Every fenced block of a Markdown or scdoc page, as a reader sees it."""
    found = re.findall(r"^```\w*\n(.*?)^```", page.read_text(), re.M | re.S)
    return [block.replace("\\\\", "\\") if page.suffix == ".scd" else block for block in found]


def commands(program, page=None):
    """Every example line that runs the program, without sudo and outside a loop."""
    lines = [line for source in ([page] if page else pages()) for block in blocks(source)
             for line in block.replace("\\\n", "").replace("|\n", "| ").splitlines()]
    return [line for line in lines if re.search(rf"(^|\| ){program}( |$)", line)
            and "sudo" not in line and "while" not in line]
