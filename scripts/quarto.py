"""Get Quarto for .venv, unless a recent one is at hand. Without it, Pandoc renders the site."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ENVIRONMENT = Path(__file__).parents[1] / "environment.yml"
VERSION = re.search(r"- quarto==(\S+)", ENVIRONMENT.read_text(encoding="utf-8"))[1]
HOME, COMMAND, LOG = (
    Path(".venv", name).absolute() for name in ("quarto", "bin/quarto", "quarto.log")
)
# conda's Quarto finds Deno and Pandoc through the variables that its activation sets.
WRAPPER = f"""#!/bin/sh
export CONDA_PREFIX={shlex.quote(str(HOME))}
for script in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do . "$script"; done
exec "$CONDA_PREFIX/bin/quarto" "$@"
"""


def minor(version):
    return [int(part) for part in re.findall(r"\d+", version)[:2]]


def at_hand():
    found = shutil.which("quarto", path=os.pathsep.join([str(COMMAND.parent), *os.get_exec_path()]))
    said = found and subprocess.run([found, "--version"], capture_output=True, text=True).stdout
    return bool(said) and minor(said) >= minor(VERSION)


def attempt(source, *command):
    print(f"Getting Quarto {VERSION} from {source} ...", flush=True)
    impatient = {f"{tool}_REMOTE_MAX_RETRIES": "0" for tool in ("CONDA", "MAMBA")}
    with LOG.open("a") as log:
        done = subprocess.run(command, stdout=log, stderr=log, env=impatient | dict(os.environ))
    return done.returncode == 0


def from_conda():
    tools = [*map(shutil.which, ["micromamba", "mamba", "conda"]), os.environ.get("MAMBA_EXE")]
    if not (tool := next(filter(None, tools), None)):
        return False
    shutil.rmtree(HOME, ignore_errors=True)
    package = "--override-channels", "-c", "conda-forge", f"quarto=={VERSION}"
    if attempt("conda-forge", tool, "create", "-y", "-p", HOME, *package):
        quote_paths()
        COMMAND.write_text(WRAPPER, encoding="utf-8")
        COMMAND.chmod(0o755)
    return at_hand()


def quote_paths():
    """conda's activation scripts leave them bare, which fails in a folder with a space."""
    for script in HOME.glob("etc/conda/activate.d/*.sh"):
        text = script.read_text(encoding="utf-8")
        script.unlink()  # it may be a link into conda's cache
        quoted = re.sub(r"(?<==)/.*", lambda path: shlex.quote(path[0]), text)
        script.write_text(quoted, encoding="utf-8")


def from_pypi():
    pip = sys.executable, "-m", "pip", "install", "--retries=0", "--timeout=5"
    return attempt("PyPI", *pip, f"quarto-cli=={VERSION}") and at_hand()


def main():
    if at_hand():
        return
    LOG.unlink(missing_ok=True)
    if not (from_conda() or from_pypi()):
        print(
            f"Quarto {VERSION} could not be installed (see .venv/quarto.log). To get it, put "
            "micromamba on the PATH, or see https://quarto.org/docs/get-started/."
        )


if __name__ == "__main__":
    main()
