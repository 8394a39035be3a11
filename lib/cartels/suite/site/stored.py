"""What a reader must be told when plain Quarto shows a notebook's stored outputs."""

from html import unescape

from cartels.errors import InputError
from cartels.report.settings import DEPARTS, departure, schema
from cartels.suite.notebook import Notebook

STALE = (
    "The parameters have been edited since this page was run, so its numbers and verdicts are not "
    "for them. Run the notebook again and save it, or build the site with `cartels site`."
)
STILL = "The picture below is a still. In the site that `cartels site` builds, it has sliders."


def is_stale(notebook: Notebook) -> bool:
    """Whether its outputs depart from the paper in another way than its parameters do."""
    if not notebook.page:
        return False
    try:
        kind = schema(notebook.page)
        values = notebook.defaults | notebook.injected
        due = departure(kind.parse({n: v for n, v in values.items() if n in kind.model_fields}))
    except InputError:  # with which it cannot have run
        return True
    outputs = (output.get("data", {}) for cell in notebook.code() for output in cell.outputs)
    shown = unescape(
        "".join(text for data in outputs for text in data.values() if isinstance(text, str))
    )
    return due not in shown if due else DEPARTS in shown
