"""The rule for Jupyter: once a parameter changes, a page's cells must all run again, in order.

A kernel cannot see the notebook, so the order is that in which the cells first ran.
"""

import re
from dataclasses import dataclass
from typing import Any, Self

from cartels.errors import CartelsError
from cartels.inputs.parameters import Parameters
from cartels.report.settings import INJECTED, names_in, refuse_slips

REMEDY = "Run all cells. If that does not help, restart the kernel first."


@dataclass(eq=False)
class Cell:
    id: str | None  # JupyterLab sends one. papermill does not, nor does IPython's history keep it
    source: str
    due: bool = False  # it has yet to run, in its turn, with the present parameters

    def resembles(self, other: Self) -> bool:
        """Whether one may be an edit of the other. The cell that papermill injects is none."""
        if self.source.startswith(INJECTED) != other.source.startswith(INJECTED):
            return False
        mine, theirs = (set(re.findall(r"[^\W\d]\w*", cell.source)) for cell in (self, other))
        return 2 * len(mine & theirs) >= len(mine | theirs)


class Watch:
    def __init__(self, shell: Any, kind: type[Parameters]) -> None:
        self.shell, self.kind = shell, kind
        self.above: list[Cell] = []  # the cells before the one that starts the page
        self.body: list[Cell] = []  # from that cell to the one that finishes the page
        self.finished = self.outdated = False
        self.values: dict[str, str] = {}  # of the parameters, as text
        self.pages: dict[Cell, dict[str, str]] = {}  # the values that each last started with
        *earlier, running = shell.history_manager.input_hist_raw
        for source in filter(None, earlier):
            self._place(Cell(None, source), self.above)
        self._begin(running)
        shell.events.register("pre_run_cell", lambda run: self._begin(run.raw_cell))
        shell.events.register("post_run_cell", self._end)

    @classmethod
    def start(cls, shell: Any, kind: type[Parameters]) -> Self:
        """The kernel's one watch, told that the running cell starts a page."""
        self = shell.cartels_watch = getattr(shell, "cartels_watch", None) or cls(shell, kind)
        if self.cell not in self.above + self.body:  # a second page
            self.body.append(self.cell)
            self.finished = False
        self.kind, self.outdated = kind, False
        self.values = self._parameters()
        if self.pages.get(self.cell, self.values) != self.values and not self.cell.due:
            self._call_again(self.cell)
        self.pages[self.cell] = self.values
        # A slip beside its real name may be a parameter that a later cell uses: `finish` knows.
        self._refuse_slips(set(kind.offered or kind.model_fields).difference(*self._assigned()))
        return self

    def require_fresh(self, finishing: bool = False) -> None:
        if skipped := self._skipped(finishing):
            opening = skipped[0].source.strip().partition("\n")[0]
            raise CartelsError(
                f"A parameter has changed, and the cell that begins `{opening:.50}` has not run "
                f"since, in its turn. {REMEDY}"
            )
        # Cells below a finished page may reuse a parameter's name: that leaves no cell due.
        below = self.cell not in self.body and not any(cell.due for cell in self.body)
        if self.outdated and (finishing or not below):
            raise CartelsError(f"A parameter has changed since this page was started. {REMEDY}")

    def finish(self) -> None:
        self.require_fresh(finishing=True)
        self._refuse_slips(set(self.kind.model_fields))
        self.finished = True

    def _skipped(self, finishing: bool = False) -> list[Cell]:
        """The due cells before the running one. If it has no place, only finishing must wait."""
        order = self.above + self.body
        if self.cell in order:
            return [cell for cell in order[: order.index(self.cell)] if cell.due]
        return [cell for cell in order if cell.due and finishing]

    def _begin(self, source: str) -> None:
        request = getattr(self.shell, "parent_header", {}).get("metadata", {})
        for cells in (self.above, self.body):
            cells[:] = [cell for cell in cells if cell.id not in request.get("deletedCells", [])]
        new = Cell(request.get("cellId"), source)
        self.cell = self._place(new, [] if self.finished else self.body)

    def _place(self, new: Cell, home: list[Cell]) -> Cell:
        """The cell that `new` is, by its id or else by its text. An unknown one joins `home`."""
        unnamed = [cell for cell in self.above + self.body if not (cell.id and new.id)]
        known = [
            *(cell for cell in self.above + self.body if new.id and cell.id == new.id),
            *(cell for cell in unnamed if cell.source == new.source),
            *(cell for cell in unnamed if (cell.due or cell in self.above) and cell.resembles(new)),
        ]
        if not known:
            home.append(new)
            return new
        cell = known[0]
        cell.id, cell.source = new.id, new.source
        return cell

    def _end(self, result: Any) -> None:
        earlier, self.values = self.values, self._parameters()
        if self.values != earlier and self.cell not in self.body:
            self.outdated = True
            if self.cell in self.above:
                self._call_again(self.cell)
        if result and result.success:
            self.cell.due = bool(self._skipped())

    def _call_again(self, first: Cell) -> None:
        order = self.above + self.body
        for cell in order[order.index(first) :]:
            cell.due = True

    def _assigned(self) -> list[set[str]]:
        return [names_in(cell.source)[0] for cell in self.above]

    def _parameters(self) -> dict[str, str]:
        """The page's, and the user's own that are set beside them."""
        fields = set(self.kind.model_fields)
        names = fields.union(*(names for names in self._assigned() if names & fields))
        found = {name: value for name, value in self.shell.user_ns.items() if name in names}
        return {n: repr(v.tolist() if hasattr(v, "tolist") else v) for n, v in found.items()}

    def _refuse_slips(self, of: set[str]) -> None:
        used = (names_in(source)[1] for source in self.shell.history_manager.input_hist_raw)
        values = {name for name, value in self.shell.user_ns.items() if not callable(value)}
        refuse_slips(set().union(*self._assigned()).difference(*used) & values, self.kind, of)
