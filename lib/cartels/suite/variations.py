"""Worked variations: a notebook with the parameters in params/PAPER/SECTION.QUESTION.yml."""

import itertools
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import click

from cartels.errors import InputError
from cartels.inputs.decoding import decode, naming, read_bytes
from cartels.inputs.files import SIZE_LIMIT
from cartels.suite.notebook import Notebook

SLOW = re.compile(r"#[# ]*slow\b *(?::|$) *(.*)", re.IGNORECASE)
SENTENCE_END = re.compile(  # not after "U.S.", "vs." or "al."; Japanese and Chinese need no space
    r"(?<=[.?!؟])(?<!\.\w\.)(?<!\bvs\.)(?<!\bal\.) +(?=[^a-z\d])|(?<=[。？！]) *"
)
QUESTION_MARKS = ("?", "？", "؟")


@dataclass(frozen=True, kw_only=True)
class Variation(Notebook):
    """Its `name` is "paper/section.question". The file's opening comment gives its words."""

    section: str
    file: Path
    question: str
    introduction: str
    slow: str  # how long it takes, if it is built only on request

    @classmethod
    def of(cls, notebook: Notebook, file: Path) -> Self:
        if not re.fullmatch(r"[\w. -]+", file.stem):
            raise InputError(
                f"{file.name} is to name a page; use only letters, digits, spaces, dots and dashes."
            )
        lines = _lines(file)
        slow = [found[1] or "some minutes" for line in lines if (found := SLOW.match(line))]
        opening = itertools.takewhile(lambda line: line.startswith("#"), lines)
        comment = " ".join(line.lstrip("# ") for line in opening if not SLOW.match(line))
        sentences = list(filter(None, SENTENCE_END.split(comment)))
        name = f"{file.parent.name}/{file.stem}"
        named = f"{notebook.title}: {re.sub('[-_]', ' ', file.stem.partition('.')[2])}"
        question = next((s for s in sentences if s.endswith(QUESTION_MARKS)), named)
        return cls(
            name,
            notebook.node,
            notebook.defaults,
            notebook.folder,
            section=notebook.name,
            file=file,
            question=question,
            introduction=" ".join(sentence for sentence in sentences if sentence != question),
            slow=slow[0].rstrip(".") if slow else "",
        )


def _lines(file: Path) -> list[str]:
    """Those that are neither empty nor the format's own."""
    with naming(file):
        data = read_bytes(file, SIZE_LIMIT)
        try:
            text = decode(data, str, str.split)
        except InputError:  # a doubt about a comment's letters is no reason to stop
            text = decode(data, str, lambda _: [])
            click.echo(
                f"{file.name} is not in UTF-8; if letters look wrong on its page, save it so.",
                err=True,
            )
    lines = (line.strip() for line in text.splitlines() if line.strip() not in ("", "---"))
    return [line for line in lines if "cartels parameter file" not in line.lower()]
