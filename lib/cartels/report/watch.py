"""Jupyter runs cells in any order, so keep track of the parameters behind each variable."""

import inspect
from collections.abc import Iterable
from typing import Any, Self

from cartels.errors import CartelsError, InputError
from cartels.inputs.parameters import Parameters
from cartels.report.cells import Cell
from cartels.report.jupyter import notice, retract
from cartels.report.settings import INJECTED, meant, misspelling

Basis = set[tuple[str, str]]  # parameters with their values, as text
REMEDY = "Run the cell that calls Page, and those below it, again."


class Watch:
    """One kernel's parameters as last set, and those with which each variable was computed.

    A variable inherits the basis of everything that its cell read. It is stale while that basis
    disagrees with the parameters. The parameters cell sets those, and so does starting a `Page`.
    """

    def __init__(self, shell: Any, kind: type[Parameters]) -> None:
        self.variables: dict[str, Any] = shell.user_ns
        self.kind = kind
        self.values: dict[str, Any] = {}  # of the parameters, the user's own included
        self.texts: dict[str, str] = {}  # the same when they were set: a list may change in place
        self.bases: dict[str, Basis] = {}
        self.reused: set[str] = set()  # parameters' names that a later cell put to another use
        self.used: set[str] = set()
        self.slips: dict[str, str] = {}  # near misses that no cell has read, and the real names
        self.parameters_cell = Cell()
        self.started = False  # whether a page has started since the parameters cell ran
        self.page_cell = ""  # the source that last started one
        self.cell_starts_page = False
        self.comparing = False  # a second page in a cell of its own: old results are meant to stay
        *earlier, running = self.variables["In"]
        for source in earlier:
            self._begin(source)
            self._end(succeeded=True)
        self._begin(running)
        shell.events.register("pre_run_cell", lambda info: self._begin(info.raw_cell))
        shell.events.register("post_run_cell", self._after)

    @classmethod
    def of(cls, shell: Any, kind: type[Parameters]) -> Self:
        if not hasattr(shell, "cartels_watch"):
            shell.cartels_watch = cls(shell, kind)
        shell.cartels_watch.kind = kind
        return shell.cartels_watch

    def start(self) -> tuple[Parameters, Basis]:
        """The settings of a page that starts now, and its basis."""
        if not self.cell_starts_page:
            self.comparing = self.started and self.cell.source != self.page_cell
        self.started, self.cell_starts_page, self.page_cell = True, True, self.cell.source
        fields = set(self.kind.model_fields)
        # A slip beside its real name may be a parameter that a later cell uses: `finish` knows.
        for name, real in self._slips().items():
            if real in set(self.kind.offered or fields) - set(self.parameters_cell.assigns):
                raise InputError(misspelling(name, real))
            notice(f"Warning: {misspelling(name, real)} No cell has used it yet.", key=name)
        self._set(fields - (self.reused - self._rebound()))
        values = {name: value for name, value in self.values.items() if name in fields}
        basis = {(name, self.texts[name]) for name in values}
        self.basis |= basis
        return self.kind.parse(values), basis

    def require_fresh(self, page: Basis) -> None:
        """Raise if the page, or anything that the running cell reads, is stale."""
        if self.comparing:
            return
        if change := self._change(page):
            raise CartelsError(f"This page was started with {change}. {REMEDY}")
        if stale := self._stale():
            raise CartelsError(stale)
        # A name that was set anew outside the parameters cell may be meant for something else.
        reused = (self.reused | self.cell.writes) - self._plainly_set()
        for name, text in sorted(page):
            changed = name in self.variables and _text(self.variables[name]) != text
            if changed and name not in reused | self.mentioned:
                self.mentioned.add(name)
                notice(
                    f"Warning: {name} changed after the page was started, and these results are "
                    f"still for {name} = {text:.60}. Should they use the new value? {REMEDY}"
                )

    def refuse_slips(self) -> None:
        if slips := self._slips():
            raise InputError("\n".join(misspelling(*pair) for pair in slips.items()))

    def _begin(self, source: str) -> None:
        self.cell, self.cell_starts_page = Cell.parse(source), False
        self.before = dict(self.variables)
        self.mentioned: set[str] = set()
        self.used |= self.cell.uses
        self._clear(self.cell.uses)
        needs = sorted(self.cell.needs & set(self.variables))
        self.inputs = {name: self.bases[name] for name in needs if name in self.bases}
        self.basis: Basis = {
            (n, self.texts[n]) for n in set(self.texts) - self.reused if n in needs
        }
        self.basis.update(*self.inputs.values())

    def _after(self, result: Any) -> None:
        succeeded = result is not None and result.success
        if succeeded and (stale := self._stale()):
            notice(f"Warning: {stale}")
        self._end(succeeded)

    def _end(self, succeeded: bool) -> None:
        # When a solver fails or is interrupted, the result that it was to replace lives on.
        written = self.cell.writes & set(self.variables) if succeeded else self._rebound()
        if self._is_parameters_cell():
            self.parameters_cell, self.started, self.comparing = self.cell, False, False
            self._clear(self.slips)
            self._set(self.cell.assigns)
        parameters = written & {*self.kind.model_fields, *self.values}
        if not self.started:
            self._set(parameters)
            for name in sorted(set(self.cell.assigns) - self.used):
                if real := meant(name, self.kind.model_fields):
                    self.slips[name] = real
        elif self.inputs or self.cell_starts_page:
            self.reused = (self.reused | parameters) - self._plainly_set()
        else:
            self.reused -= parameters
        for name in written | self.cell.alters:
            is_parameter = name in self.texts and name not in self.reused
            if self.basis and not (is_parameter or inspect.ismodule(self.variables.get(name))):
                self.bases[name] = self.basis
            else:
                self.bases.pop(name, None)
        self.before = {}

    def _is_parameters_cell(self) -> bool:
        """Tags do not reach the kernel: it is the cell that sets most of what the last one did."""
        fields, last = self.kind.model_fields, self.parameters_cell
        injected = self.cell.source.startswith(INJECTED) and not last.source.startswith(INJECTED)
        if self.cell_starts_page or (injected and last.assigns and not self.started):
            return False
        count = sum(name in fields or bool(meant(name, fields)) for name in self._plainly_set())
        return 2 * count > len(set(last.assigns) & set(fields))

    def _plainly_set(self) -> set[str]:
        """What the running cell assigns without reading a result."""
        results = {*self.bases, *self.cell.writes} - set(self.texts)
        return {name for name, reads in self.cell.assigns.items() if not reads & results}

    def _rebound(self) -> set[str]:
        now, then = self.variables, self.before
        return {n for n in self.cell.writes & set(now) if n not in then or now[n] is not then[n]}

    def _set(self, names: Iterable[str]) -> None:
        for name in names:
            self.reused.discard(name)
            self.values.pop(name, None)
            self.texts.pop(name, None)
            if name in self.variables:
                self.values[name] = self.variables[name]
                self.texts[name] = _text(self.values[name])

    def _slips(self) -> dict[str, str]:
        return {name: real for name, real in self.slips.items() if name in self.variables}

    def _clear(self, names: Iterable[str]) -> None:
        for name in set(names) & set(self.slips):
            del self.slips[name]
            retract(name)

    def _change(self, basis: Basis) -> str:
        for name, text in sorted(basis):
            if (now := self.texts.get(name, text)) != text:
                return f"{name} = {text:.60}, but {name} is now {now:.60}"
        return ""

    def _stale(self) -> str:
        for name, basis in self.inputs.items():
            if change := self._change(basis):
                return f"The variable {name!r} was computed with {change}. {REMEDY}"
        return ""


def _text(value: Any) -> str:
    return repr(value.tolist() if hasattr(value, "tolist") else value)
