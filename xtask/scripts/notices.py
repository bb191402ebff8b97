"""Prints THIRD-PARTY-NOTICES.txt: the licences of everything that is compiled into the wheel.

The texts come from the crates themselves. Their folders are searched to any depth, because HDF5,
zlib, libdeflate and the DejaVu font are bundled inside crates, each with a licence of its own.
"""

import json
import re
import subprocess
import sys
import textwrap
from collections import defaultdict
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
# The platforms that wheels are built for. Some crates are compiled on only one of them.
TARGETS = [
    f"{processor}-{system}"
    for processor in ("x86_64", "aarch64")
    for system in ("unknown-linux-gnu", "apple-darwin")
]
LICENCE_FILE = re.compile(r"(licen[sc]e|unlicense|copying|copyright|notice)", re.IGNORECASE)
END_OF_APACHE_TERMS = "END OF TERMS AND CONDITIONS"
RULE = "=" * 100

INTRODUCTION = """\
Third-party notices

The wheel of bgk holds compiled code of the Rust crates below, and of what they bundle: HDF5, zlib,
libdeflate, liblzf and the DejaVu Sans font. It also holds Rust's standard library, which is under
the MIT or the Apache-2.0 licence. `make notices` writes this file.

The first part lists each crate with its licence. The second part has the licence files that the
crates ship, and gives each distinct text once. Where a crate ships none, the standard text of its
licence applies, and the first part names the crate's authors.
"""


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked", "--quiet", "--features=bgk-python/static"]
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def linked_crates() -> list[dict[str, Any]]:
    """Cargo's metadata of other people's crates in the wheel. Macros leave no code of their own."""
    tree = cargo(
        "tree",
        "--package=bgk-python",
        "--edges=normal,no-proc-macro",
        "--prefix=none",
        *(f"--target={target}" for target in TARGETS),
    )
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    crates = [p for p in packages if p["source"] and (p["name"], f"v{p['version']}") in linked]
    return sorted(crates, key=lambda crate: (crate["name"], crate["version"]))


def licence_texts(crate: dict[str, Any]) -> dict[str, str]:
    """The text of each licence file in `crate`, by its path within the crate."""
    folder = Path(crate["manifest_path"]).parent
    texts = {}
    for path in sorted(folder.rglob("*")):
        if path.is_file() and LICENCE_FILE.match(path.name) and path.suffix != ".rs":
            lines = path.read_text("utf-8", errors="replace").splitlines()
            text = "\n".join(line.rstrip() for line in lines).strip("\n")
            texts[path.relative_to(folder).as_posix()] = without_empty_appendix(text)
    return texts


def without_empty_appendix(text: str) -> str:
    """The Apache licence ends in a form for the copyright, which says nothing while empty."""
    terms, end, appendix = text.partition(END_OF_APACHE_TERMS)
    is_empty_form = "yyyy" in appendix and "Exception" not in appendix
    return terms + end if is_empty_form else text


def notices() -> str:
    listed = []
    # Texts that differ only in their line breaks and indentation count as one.
    text_of_words: dict[str, str] = {}
    files_of_words = defaultdict(list)
    for crate in linked_crates():
        texts = licence_texts(crate)
        entry = f"{crate['name']} {crate['version']}: {crate['license'] or 'see its files'}"
        if not texts:
            authors = [author.partition(" <")[0] for author in crate["authors"]]
            entry += f", by {', '.join(authors) or 'its contributors'}"
        listed.append(entry)
        for path, text in texts.items():
            words = " ".join(text.split())
            text_of_words.setdefault(words, text)
            files_of_words[words].append(f"{crate['name']}/{path}")

    parts = [INTRODUCTION, "\n".join(listed), ""]
    for words, text in text_of_words.items():
        files = ", ".join(dict.fromkeys(files_of_words[words]))
        parts += [RULE, textwrap.fill(files, len(RULE), break_on_hyphens=False), RULE, text, ""]
    return "\n".join(parts)


if __name__ == "__main__":
    sys.stdout.buffer.write(notices().encode())
