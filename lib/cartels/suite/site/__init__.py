"""The website: its generated parts, and its two renderers."""

import os
import shutil
from pathlib import Path

import pypandoc

# Left to itself, pypandoc takes the newest Pandoc on the machine, which we have not tested.
if BUNDLED := shutil.which("pandoc", path=Path(pypandoc.__file__).with_name("files")):
    os.environ.setdefault("PYPANDOC_PANDOC", BUNDLED)
