"""Make .venv and install this checkout into it at the locked versions: `environment.py [EXTRAS]`.

It runs before anything is installed, and must be able to tell an old Python that it is too old.
"""

import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

VENV = Path(".venv")
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
OURS = VENV / "made-by-cartels"
# The newest Python for which every locked package has a wheel. See docs/re-running.md.
NEWEST = {
    ("linux", "x86_64"): (3, 15),
    ("linux", "aarch64"): (3, 15),
    ("darwin", "arm64"): (3, 15),
    ("darwin", "x86_64"): (3, 13),
    ("win32", "win-amd64"): (3, 15),
}
SUPPORTED = """cartels needs a 64-bit Python, from 3.11 up to:
  3.15 on Linux (x86-64 or ARM) with glibc 2.28 or later
  3.15 on Apple silicon with macOS 12 or later
  3.13 on an Intel Mac
  3.15 on Windows, in Python's x86-64 build even on ARM"""
DESCRIBE = """
import platform as p, struct, sys, sysconfig
machine = sysconfig.get_platform() if sys.platform == "win32" else p.machine()
bits = 8 * struct.calcsize("P")
print((sys.version_info[:2], sys.platform, machine, bits, p.mac_ver()[0], p.libc_ver()))
"""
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


def fault(python):
    """Why this Python cannot take the locked packages, or "" if it can."""
    try:
        asked = subprocess.check_output([python, "-c", DESCRIBE], stderr=subprocess.DEVNULL)
        version, system, machine, bits, mac, libc = ast.literal_eval(asked.decode())
    except (OSError, subprocess.CalledProcessError, SyntaxError, ValueError):
        return "it does not start"
    newest = NEWEST.get((system, machine.lower())) if bits == 64 else None
    if newest is None:
        return f"it is for {system} on {machine}, in {bits} bits"
    if system == "linux" and (libc[0] != "glibc" or numbers(libc[1]) < (2, 28)):
        return "this Linux lacks glibc 2.28"
    if (system, machine) == ("darwin", "arm64") and numbers(mac) < (12,):
        return f"this is macOS {mac}"
    if not (3, 11) <= version <= newest:
        return f"it is Python {version[0]}.{version[1]}, for {system} on {machine}"
    return ""


def numbers(version):
    return tuple(map(int, re.findall(r"\d+", version)))


def create():
    """Keep a .venv that will do. One that will not is replaced only if this script made it."""
    wrong = fault(PYTHON)
    if not wrong:
        return
    if VENV.is_symlink() or (VENV.exists() and not OURS.exists()):
        sys.exit(
            f"The Python in .venv will not do: {wrong}. Nothing was changed. "
            f"Rename or delete .venv, and try again.\n{SUPPORTED}"
        )
    others = [f"python3.{minor}" for minor in (13, 12, 11, 14, 15)]
    python = next((p for p in [sys.executable, *others] if not fault(p)), None)
    if python is None:
        sys.exit(
            f"{sys.executable} will not do: {fault(sys.executable)}.\n{SUPPORTED}\n"
            "To name another Python: make site PYTHON=/path/to/python3.12"
        )
    shutil.rmtree(VENV, ignore_errors=True)
    VENV.mkdir()
    OURS.touch()
    subprocess.run([python, "-m", "venv", "--without-pip", VENV], check=True)


def add_pip():
    """An environment that uv made has none, and Debian's Python cannot add it."""
    ways = [
        [PYTHON, "-m", "pip", "--version"],
        [PYTHON, "-m", "ensurepip", "--default-pip"],
        ["uv", "pip", "install", "--python", PYTHON, "pip"],
    ]
    if not any(works(*way) for way in ways):
        sys.exit("pip could not be added to .venv. Install uv, or on Debian python3-venv.")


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
    add_pip()
    install(",".join(sys.argv[1:]))
