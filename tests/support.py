"""Run the real command, as a user would."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COMMAND = Path(sys.executable).with_name("dynnikov")
# Under GitHub Actions, a test's expected refutation must not annotate the real run.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("GITHUB_")}


def dynnikov(*arguments, stdin="", cwd=None, env=None):
    return subprocess.run(
        [COMMAND, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=ENVIRONMENT | (env or {}),
        check=False,
        timeout=600,
    )
