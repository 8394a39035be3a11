"""Every Python that a test starts runs this: what `cartels` does for its own kernels."""

import gc
import sys

gc.set_threshold(50_000)  # importing, compiling and drawing make many objects that last
sys.modules["debugpy"] = None  # slow for a kernel to import, and nobody can attach a debugger
