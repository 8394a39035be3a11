"""Which of a notebook's variables a code cell reads and writes, told from its source."""

import ast
import dis
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from types import CodeType
from typing import Self

from IPython.core.inputtransformer2 import TransformerManager

WRAPPERS = re.compile(r"^%%(time|capture|prun)\b.*|%time +", re.MULTILINE)  # magics that run code
LOADS, STORES = ("LOAD_NAME", "LOAD_GLOBAL"), ("STORE_NAME", "STORE_GLOBAL")


@dataclass
class Cell:
    source: str = ""
    uses: set[str] = field(default_factory=set)  # read anywhere
    needs: set[str] = field(default_factory=set)  # read before the cell itself writes them
    writes: set[str] = field(default_factory=set)
    alters: set[str] = field(default_factory=set)  # by `name[key] = ...` or `name.append(...)`
    assigns: dict[str, set[str]] = field(default_factory=dict)  # `name = ...`, and what that reads

    @classmethod
    def parse(cls, source: str) -> Self:
        """A cell that is not valid Python runs nothing, so it reads and writes nothing."""
        cell = cls(source)
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(TransformerManager().transform_cell(WRAPPERS.sub("", source)))
                code = compile(tree, "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
        except (SyntaxError, ValueError):
            return cell
        for step in dis.get_instructions(code):  # unlike the tree, in the order of evaluation
            if step.opname in STORES:
                cell.writes.add(step.argval)
            elif step.opname in LOADS:
                cell.uses.add(step.argval)
                cell.needs |= {step.argval} - cell.writes
        inner = set(_globals_of_functions(code))
        cell.uses |= inner
        cell.needs |= inner - cell.writes
        cell.alters = {name for node in ast.walk(tree) for name in _altered(node)}
        for line in tree.body:
            if isinstance(line, ast.Assign | ast.AnnAssign | ast.AugAssign) and line.value:
                targets = line.targets if isinstance(line, ast.Assign) else [line.target]
                for name in _names(ast.Store, *targets):
                    cell.assigns[name] = _names(ast.Load, line.value)
        return cell


def _names(context: type, *trees: ast.AST) -> set[str]:
    nodes = (node for tree in trees for node in ast.walk(tree))
    return {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def _globals_of_functions(code: CodeType) -> Iterator[str]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from (s.argval for s in dis.get_instructions(inner) if s.opname in LOADS)
            yield from _globals_of_functions(inner)


def _altered(node: ast.AST) -> Iterator[str]:
    match node:
        case (
            ast.Subscript(value=owner, ctx=ast.Store())
            | ast.Call(func=ast.Attribute(value=owner, attr="append" | "extend" | "update"))
        ):
            while isinstance(owner, ast.Subscript | ast.Attribute):
                owner = owner.value
            if isinstance(owner, ast.Name):
                yield owner.id
