#!/usr/bin/env python3
"""usage: embed.py NAME OUTPUT.c FILE...

Writes a C table NAME of `struct embedded_file`, one row a file, named without its extension.
"""
import sys
from pathlib import Path


def literal(data: bytes) -> str:
    lines = (
        "".join(chr(b) if 32 <= b < 127 and b not in b'"\\?' else f"\\{b:03o}" for b in line)
        for line in data.splitlines(keepends=True)
    )
    return "\n".join(f'\t "{line}"' for line in lines) or '""'


def main(name: str, output: Path, files: list[Path]) -> None:
    rows = "".join(f'\t{{"{file.stem}",\n{literal(file.read_bytes())}}},\n' for file in files)
    output.write_text(
        '#include "util/embedded.h"\n\n'
        f"const struct embedded_file {name}[] = {{\n{rows}\t{{0}},\n}};\n"
    )


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), [Path(file) for file in sys.argv[3:]])
