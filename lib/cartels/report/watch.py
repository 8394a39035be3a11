"""The rule for Jupyter: once a parameter changes, a page's cells must all run again, in order.

A kernel cannot see the notebook, so the order is that in which the cells first ran.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from cartels.errors import CartelsError
from cartels.inputs.parameters import Parameters
from cartels.report.settings import INJECTED, names_in, refuse_slips

REMEDY = "Run all cells. If that does not help, restart the kernel first."


@dataclass(eq=False)
class Cell:
    id: str | None  # which JupyterLab sends, and papermill does not
    source: str
    sets: set[str]
    reads: set[str]
    stale: bool = False  # it has yet to run, in its turn, with the present parameters

    def resembles(self, other: Self) -> bool:
        """Whether one may be an edit of the other. The cell that papermill injects is none."""
        if self.source.startswith(INJECTED) != other.source.startswith(INJECTED):
            return False
        if self.sets or other.sets:
            return 2 * len(self.sets & other.sets) >= max(len(self.sets), len(other.sets))
        return self.reads == other.reads


class Watch:
    def __init__(self, shell: Any, kind: type[Parameters]) -> None:
        self.shell, self.kind = shell, kind
        self.above: list[Cell] = []  # those before the cell that starts the page
        self.body: list[Cell] = []  # from that cell to the one that finishes the page
        self.loose: list[Cell] = []  # added since then, or deleted: they have no known place
        self.finished = self.outdated = False
        self.values: dict[str, str] = {}  # of the parameters, as text
        self.pages: dict[str, dict[str, str]] = {}  # by cell, the values that it last started with
        *earlier, running = shell.history_manager.input_hist_raw
        for source in earlier:
            self._find(Cell(None, source, *names_in(source)), self.above)
        self._begin(running)
        shell.events.register("pre_run_cell", lambda run: self._begin(run.raw_cell))
        shell.events.register("post_run_cell", self._end)

    @classmethod
    def start(cls, shell: Any, kind: type[Parameters]) -> Self:
        """The kernel's one watch, told that the running cell starts a page."""
        self = shell.cartels_watch = getattr(shell, "cartels_watch", None) or cls(shell, kind)
        self.kind, self.outdated, key = kind, False, self.cell.id or self.cell.source
        self.values = self._parameters()
        if self.pages.get(key, self.values) != self.values and not self.cell.stale:
            self._outdate(self.cell)
        self.pages[key] = self.values
        # A slip beside its real name may be a parameter that a later cell uses: `finish` knows.
        self._refuse_slips(set(kind.offered or kind.model_fields) - _set_by(self.above))
        return self

    def require_fresh(self, finishing: bool = False) -> None:
        if late := self._awaited(finishing):
            opening = late[0].source.strip().partition("\n")[0]
            raise CartelsError(
                f"A parameter has changed, and the cell that begins `{opening:.50}` has not run "
                f"since, in its turn. {REMEDY}"
            )
        if self.outdated:
            raise CartelsError(f"A parameter has changed since this page was started. {REMEDY}")

    def finish(self) -> None:
        self.require_fresh(finishing=True)
        self._refuse_slips(set(self.kind.model_fields))
        self.finished = True

    def _awaited(self, finishing: bool = False) -> list[Cell]:
        """The stale cells that must run before this one.

        Where either of the two has no place in the order, a variable must connect them.
        """
        placed, others = self.above + self.body, [c for c in self._cells() if c is not self.cell]
        before = placed[: placed.index(self.cell)] if self.cell in placed else placed * finishing
        needed = self.cell.reads - _set_by(cell for cell in others if not cell.stale)
        unordered = self.loose if self.cell in placed else others
        connected = [cell for cell in unordered if cell.sets & needed - self.cell.sets]
        return [cell for cell in before + connected if cell.stale]

    def _begin(self, source: str) -> None:
        request = getattr(self.shell, "parent_header", {}).get("metadata", {})
        for cells in (self.above, self.body):
            for cell in [c for c in cells if c.id in request.get("deletedCells", [])]:
                cells.remove(cell)
                self.loose.append(cell)
        new = Cell(request.get("cellId"), source, *names_in(source))
        self.cell = self._find(new, self.loose if self.finished else self.body)

    def _find(self, new: Cell, home: list[Cell]) -> Cell:
        """The cell that `new` is, by its id or else by its text. An unknown one joins `home`."""
        unnamed = [cell for cell in self._cells() if not (cell.id and new.id)]
        known = [
            *(cell for cell in self._cells() if new.id and cell.id == new.id),
            *(cell for cell in unnamed if cell.source == new.source and cell not in self.loose),
            *(c for c in unnamed if c.resembles(new) and (c.stale or c not in self.body)),
        ]
        if not known:
            home.append(new)
            return new
        cell = known[0]
        cell.id, cell.source, cell.sets, cell.reads = new.id, new.source, new.sets, new.reads
        return cell

    def _end(self, result: Any) -> None:
        earlier, self.values = self.values, self._parameters()
        if self.values != earlier and self.cell not in self.body:
            self.outdated = True
            if self.cell in self.above:
                self._outdate(self.cell)
        if result and result.success:
            self.cell.stale = bool(self._awaited())

    def _outdate(self, first: Cell) -> None:
        """It and all below it are stale, and so is a loose cell that reads what they set."""
        placed, names = self.above + self.body, set(self.values)
        cells = placed[placed.index(first) :] if first in placed else [first]
        for cell in cells + self.loose:
            if cell in cells or cell.reads & names:
                cell.stale = True
                names |= cell.sets

    def _parameters(self) -> dict[str, str]:
        """The page's, and the user's own that are set beside them."""
        fields = set(self.kind.model_fields)
        names = fields | _set_by(cell for cell in self.above if cell.sets & fields)
        found = {name: value for name, value in self.shell.user_ns.items() if name in names}
        return {n: repr(v.tolist() if hasattr(v, "tolist") else v) for n, v in found.items()}

    def _refuse_slips(self, of: set[str]) -> None:
        unused = _set_by(self.above).difference(*(cell.reads for cell in self._cells()))
        values = {name for name, value in self.shell.user_ns.items() if not callable(value)}
        refuse_slips(unused & values, self.kind, of)

    def _cells(self) -> list[Cell]:
        return self.above + self.body + self.loose


def _set_by(cells: Iterable[Cell]) -> set[str]:
    return {name for cell in cells for name in cell.sets}
