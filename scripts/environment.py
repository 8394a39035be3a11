"""Make .venv and install this checkout into it at the locked versions: `environment.py [EXTRAS]`.

It runs before anything is installed, and must be able to tell an old Python that it is too old.
"""

import ast
import os
import shutil
import subprocess
import sys

PYTHON = ".venv/bin/python"
NEW_ENOUGH = "import sys; sys.exit(sys.version_info < (3, 11))"
# pip's settings, and the variables by which uv takes them.
SETTINGS = {
    "index-url": "UV_DEFAULT_INDEX",
    "extra-index-url": "UV_EXTRA_INDEX_URL",
    "cert": "SSL_CERT_FILE",
    "proxy": "HTTPS_PROXY",
}


def works(*command):
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def create():
    """Replace a .venv that is broken or too old, by one from the first Python that will do."""
    if works(PYTHON, "-c", NEW_ENOUGH) and works(PYTHON, "-m", "pip", "--version"):
        return
    others = [f"python3.{minor}" for minor in (13, 12, 11, 14)]
    python = next((p for p in [sys.executable, *others] if works(p, "-c", NEW_ENOUGH)), None)
    if python is None:
        sys.exit(
            f"cartels needs Python 3.11 or later, and this is {sys.version.split()[0]}. "
            "Install a newer one, or name it: make site PYTHON=/path/to/python3.12"
        )
    shutil.rmtree(".venv", ignore_errors=True)
    subprocess.run([python, "-m", "venv", ".venv"], check=True)


def like_pip():
    """The environment in which uv uses the index that pip would use."""
    listed = subprocess.check_output([PYTHON, "-m", "pip", "config", "list"], text=True)
    config = dict(line.split("=", 1) for line in listed.splitlines())
    found = {
        variable: " ".join(ast.literal_eval(config[f"{section}.{key}"]).split())
        for section in ("global", "install", ":env:")
        for key, variable in SETTINGS.items()
        if f"{section}.{key}" in config
    }
    return {"UV_INDEX_STRATEGY": "unsafe-best-match", **found, **os.environ}  # as pip chooses


def install(extras):
    """With uv, which is several times quicker, or else with pip."""
    wanted = ["install", "-q", "-c", "requirements.lock", "-e", f".[{extras}]" if extras else "."]
    uv = [PYTHON, "-m", "uv", "pip", *wanted, "--python", PYTHON]
    if sys.dont_write_bytecode:  # else Python compiles what it imports, a small part of the whole
        uv.append("--compile-bytecode")
    has_uv = works(PYTHON, "-m", "pip", "install", "-q", "uv>=0.5")
    if not has_uv or subprocess.run(uv, env=like_pip()).returncode:
        print("Installing with pip instead.", flush=True)
        sys.exit(subprocess.run([PYTHON, "-m", "pip", *wanted]).returncode)


if __name__ == "__main__":
    create()
    install(",".join(sys.argv[1:]))
