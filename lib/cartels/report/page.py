"""The one object through which a notebook speaks, shows its exhibits and files its checks."""

import base64
import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from html import escape
from pathlib import Path
from textwrap import dedent
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from IPython import get_ipython

from cartels.errors import CartelsError
from cartels.report import export, fingerprint, markup
from cartels.report.checks import Check, Diagnostic, Verdict, recorded
from cartels.report.explorer import Explorer, packed, still
from cartels.report.jupyter import display, notice, speak_plainly
from cartels.report.published import published
from cartels.report.record import Exhibit, Record, Result
from cartels.report.settings import departure, from_namespace, schema
from cartels.report.tabular import tabular
from cartels.report.text import literal, number, slug
from cartels.report.watch import Watch

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SCREEN_DPI = 96
# Keys in the metadata of outputs, which the site acts on.
ANSWER, EXPLORER, CHECKS = "answer", "explorer", "checks"
OUTPUT_VARIABLE = "CARTELS_OUTPUT"
QUIET = "_cartels_quiet"  # set in a namespace, it makes the page keep its record and nothing else


class Page:
    """Start one with `Page("paper/section", globals())`, just after the parameters cell.

    If the environment variable CARTELS_OUTPUT names a folder, the exhibits and `checks.json`
    are also written to its subfolder paper/section. In Jupyter, once a parameter changes, it goes
    on only as its cells run again, in order.
    """

    def __init__(self, notebook: str, namespace: Mapping[str, Any]) -> None:
        speak_plainly()
        self.notebook = notebook
        self._watch, shell = None, get_ipython()
        # nbval keeps no history of cells, without which there is nothing to go by.
        if shell is not None and namespace is shell.user_ns and any(namespace["In"]):
            self._watch = Watch.start(shell, schema(notebook))
        self.settings: Any = from_namespace(notebook, namespace)
        self._exhibits: dict[str, Exhibit] = {}
        self._results: dict[str, Result] = {}
        self.record: Record | None = None  # set by `finish`
        self._quiet = QUIET in namespace
        self._folder = None
        if (root := os.environ.get(OUTPUT_VARIABLE)) and not self._quiet:
            self._folder = Path(root, notebook)
            self._folder.mkdir(parents=True, exist_ok=True)
        changed = departure(self.settings)
        self.applies = not changed  # whether this run can be compared with the paper
        if changed and not self._quiet:
            notice(changed)

    def say(self, markdown: str) -> None:
        """Show prose with computed numbers in it. Pass users' text through `literal`."""
        self._require_fresh()
        self._show({"text/markdown": dedent(markdown).strip() + "\n"})

    def answer(self, markdown: str) -> None:
        """Like `say`, for the few sentences that the site and `cartels run` put under the title."""
        self._require_fresh()
        self._show(
            {"text/markdown": f"**In short.** {' '.join(markdown.split())}\n"}, {ANSWER: True}
        )

    def result(
        self,
        name: str,
        value: float,
        decimals: int = 2,
        *,
        drift: float | None = None,
        significant: int = 0,
    ) -> str:
        """Record a headline number, and return it as text for `say`.

        Give a Monte Carlo result its `drift`: how far it may move on another machine.
        A small value gets more than `decimals` places if it needs them for `significant` digits.
        """
        self._require_fresh()
        allowed = None if drift is None else recorded(drift)
        self._results[name] = Result(value=float(f"{value:z.8g}"), drift=allowed)
        text = number(float(value), decimals, significant=significant) or "undefined"
        return text if drift is None else markup.varying(text)

    def figure(
        self,
        label: str,
        figure: "Figure",
        *,
        data: pd.DataFrame,
        caption: str,
        alt: str,
        monte_carlo: bool = False,
        drift: float | None = None,
    ) -> None:
        """Show a figure and offer the `data` behind it. `caption` is Markdown; `alt` is text.

        The record holds fingerprints of `data`, and of the figure's lines, bars and meshes.
        If another machine may give other draws, `drift` says how far a column's weighted sums
        may move, as a share of its mean size. With `monte_carlo`, only the header is recorded.
        """
        if monte_carlo:
            self._open(label, "figure", data[:0], data[:0], caption, alt)
        else:
            drawn = None if self._quiet else fingerprint.drawn(figure)
            self._open(label, "figure", data, None, caption, alt, drift, drawn)
        import matplotlib.pyplot as plt

        plt.close(figure)  # or Jupyter would show it again
        if self._quiet:
            return
        with export.laid_out(figure):
            width = round(figure.get_figwidth() * SCREEN_DPI)
            self._picture(label, export.png(figure), data, {"alt": alt, "width": width})
            if self._folder:
                export.write_pdf(figure, self._folder / f"{slug(label)}.pdf")

    def explorer(
        self,
        label: str,
        explorer: Explorer,
        *,
        caption: str,
        alt: str,
        drift: float | None = None,
        home: str = "the paper's setting",
    ) -> None:
        """Like `figure`, with sliders on the site. Jupyter shows the still picture.

        `home` is what to call the ghost in a run with the default parameters.
        """
        self._open(label, "figure", data := explorer.data, None, caption, alt, drift)
        if self._quiet:
            return
        import vl_convert

        contents = explorer.contents(home if self.applies else "your setting")
        image = export.in_256_colours(vl_convert.vegalite_to_png(still(contents), scale=1.6))
        self._picture(label, image, data, {"alt": alt, "width": 730}, {EXPLORER: packed(contents)})

    def table(
        self,
        label: str,
        data: pd.DataFrame,
        *,
        caption: str,
        decimals: int | Mapping[str, int] | None = None,
        drift: pd.DataFrame | None = None,
        significant: int = 0,
        parts: int = 1,
        typeset: Callable[[str], str] = str,
    ) -> None:
        """Show a table, with `decimals` for all columns or by column, in `parts` if it is wide.

        A small value gets more places if it needs them for `significant` digits.
        For Monte Carlo cells, `drift` has the labels of `data` and says how far each may move
        on another machine. Cells that it leaves out or blank are exact.
        `typeset` sets text for the page and LaTeX. Data files and results keep the plain labels.
        """
        varying = None if drift is None else drift.reindex_like(data).notna()
        self._open(label, "table", data, varying, caption)
        values = export.flat(data)
        places = [decimals.get(c) if isinstance(decimals, Mapping) else decimals for c in values]
        labels = values.shape[1] - data.shape[1]
        places[:labels] = [None] * labels
        rows = values.astype(object).to_numpy()
        cells = [
            [typeset(number(*c, significant=significant)) for c in zip(row, places, strict=True)]
            for row in rows
        ]
        head = [typeset(str(name)) for name in values]
        html = [[escape(cell) for cell in row] for row in cells]
        if drift is not None:
            allowed = drift.reindex_like(data).to_numpy(dtype=float)
            for i, j in np.argwhere(~np.isnan(allowed)):
                name = f"{label}: {data.index[i]}, {data.columns[j]}"
                self.result(name, data.iat[i, j], drift=allowed[i, j])
                html[i][labels + j] = markup.varying(html[i][labels + j])
        numeric = [kind.kind in "iuf" for kind in values.dtypes]
        columns = [
            "number" if right else "text" if any(len(row[j]) > 20 for row in cells) else "label"
            for j, right in enumerate(numeric)
        ]
        shown = markup.stacked(head, html, columns, labels, parts)
        self._show({"text/html": shown, "text/plain": label}, {"exhibit": label})
        if self._folder:
            latex = tabular(pd.DataFrame(cells, columns=head), numeric, labels or 1)
            export.write_text(latex, self._folder / f"{slug(label)}.tex")
            export.write_data(data, self._folder / f"{slug(label)}.csv")

    def finish(self, checks: Iterable[Check] = (), diagnostics: Iterable[Diagnostic] = ()) -> None:
        """Show the checks and the diagnostics, and write the record: a notebook's last call."""
        if self._watch:
            self._watch.finish()
        checks = [self._placed(check) for check in checks]
        self.record = record = Record(
            notebook=self.notebook,
            parameters=self.settings.model_dump(mode="json"),
            exhibits=list(self._exhibits.values()),
            results=self._results,
            checks=checks if self.applies else self._withdrawn(checks),
            diagnostics=list(diagnostics),
        )
        names = Counter([c.name for c in record.checks] + [d.statement for d in record.diagnostics])
        if repeated := [name for name, count in names.items() if count > 1]:
            raise CartelsError(f"Two checks are both called {repeated[0]!r}.")
        if not record.checks:
            self.say("The paper prints nothing to compare this page with, so it is not scored.")
        elif not self.applies:
            self.say("The parameters are not the paper's, so its checks are not applicable.")
        links = markup.links_to(record.checks)
        for exhibit in dict.fromkeys(check.exhibit for check in record.checks):
            group = [check for check in record.checks if check.exhibit == exhibit]
            self._show({"text/html": markup.checks_of(exhibit, group, links)}, {CHECKS: exhibit})
        if record.diagnostics:
            self.say("**Our own numerics.** These do not count in the score.")
            self._show({"text/html": markup.diagnostics_table(record.diagnostics)})
        if self._folder:
            record.write(self._folder / "checks.json")

    def _require_fresh(self) -> None:
        if self._watch:
            self._watch.require_fresh()

    def _show(self, bundle: dict[str, str], metadata: dict[str, Any] | None = None) -> None:
        if not self._quiet:
            display(bundle, metadata)

    def _picture(
        self, label: str, png: bytes, data: pd.DataFrame, look: dict, more: dict | None = None
    ) -> None:
        bundle = {"image/png": base64.b64encode(png).decode(), "text/plain": label}
        self._show(bundle, {"image/png": look, "exhibit": label, **(more or {})})
        if self._folder:
            (self._folder / f"{slug(label)}.png").write_bytes(png)
            export.write_data(data, self._folder / f"{slug(label)}.csv")

    def _open(
        self,
        label: str,
        kind: Literal["figure", "table"],
        data: pd.DataFrame,
        varying: pd.DataFrame | None,
        caption: str,
        alt: str = "",
        drift: float | None = None,
        drawn: dict[str, str] | None = None,
    ) -> None:
        self._require_fresh()
        self._exhibits[label] = Exhibit(
            label=label,
            kind=kind,
            magnitude=fingerprint.magnitude(data) if varying is None and drift is None else None,
            columns=fingerprint.fingerprints(data, varying),
            drawn=drawn,
            drift=drift,
        )
        described = f' data-alt="{literal(alt)}"' if alt else ""
        title = f'<span class="exhibit" id="{slug(label)}"{described}>**{label}.**</span>'
        self.say(f"{title} {' '.join(caption.split())}")

    def _placed(self, check: Check) -> Check:
        """As written unless the run is the paper's, and pointing only to what this page shows."""
        check = check if self.applies else check.written or check
        label = check.shown_in or check.exhibit
        return check.model_copy(update={"shown_in": label if label in self._exhibits else ""})

    def _withdrawn(self, checks: list[Check]) -> list[Check]:
        """Every check as not applicable, with a line for each exhibit that was not computed."""
        paper, section = self.notebook.split("/")
        void = {"verdict": Verdict.NOT_APPLICABLE, "note": "", "tolerance": "", "under": {}}
        return [check.model_copy(update=void) for check in checks] + [
            Check._unjudged(label, entry["about"], Verdict.NOT_APPLICABLE, "")
            for label, entry in published(paper)["exhibits"].items()
            if entry["section"] == section and all(check.exhibit != label for check in checks)
        ]
