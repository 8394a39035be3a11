"""Hides an optional checker of IRIs, which jsonschema would spend two seconds importing.

`cartels` skips it by itself. This spares pytest, papermill and JupyterLab the wait during tests.
"""

raise ImportError("hidden from the tests")
