"""Read the examples out of the documentation."""

import os
import re
import subprocess

from support import COMMAND, ENVIRONMENT, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def shell_examples(text, folder):
    """Run a page's commands in order. Yields (command, the page's output, the real output)."""
    path = f"{COMMAND.parent}{os.pathsep}{os.environ['PATH']}"
    for language, block in BLOCK.findall(text):
        if language == "python" and (named := re.match(r"# (\w+\.py)\n", block)):
            (folder / named[1]).write_text(block, encoding="utf-8")
        if language == "console":
            for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                command, shown = example.split("\n", 1)
                done = subprocess.run(
                    ["bash", "-c", command],
                    cwd=folder,
                    env=ENVIRONMENT | {"PATH": path},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    encoding="utf-8",
                    check=False,
                )
                yield command, shown, done.stdout


def matches(shown, real):
    """Equal but for times and spacing, where a line `...` stands for any lines."""

    def plain(text):
        return re.sub(" +", " ", re.sub(r"\d+\.\d+ s\b", "TIME", text))

    parts = re.split(r"^\.\.\.\n", plain(shown), flags=re.MULTILINE)
    return re.fullmatch(r"(?:.*\n)*?".join(map(re.escape, parts)), plain(real)) is not None
