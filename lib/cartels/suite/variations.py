"""Worked variations: a notebook with the parameters in params/PAPER/SECTION.QUESTION.yml."""

import itertools
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from cartels.errors import InputError
from cartels.inputs.decoding import decode, naming, read_bytes
from cartels.inputs.files import SIZE_LIMIT
from cartels.suite.notebook import Notebook

SLOW = re.compile(r"slow\b *(?::|$) *(.*)", re.IGNORECASE)
SENTENCE_END = re.compile(r"(?<=[.?!]) +(?=[^a-z\d])")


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
        lines = _opening_comment(file)
        slow = [found[1] or "some minutes" for line in lines if (found := SLOW.match(line))]
        sentences = SENTENCE_END.split(" ".join(line for line in lines if not SLOW.match(line)))
        name = f"{file.parent.name}/{file.stem}"
        named = f"{notebook.title}: {name.removeprefix(notebook.name + '.').replace('-', ' ')}"
        question = next((sentence for sentence in sentences if sentence.endswith("?")), named)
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


def _opening_comment(file: Path) -> list[str]:
    with naming(file):
        text = decode(read_bytes(file, SIZE_LIMIT), str, lambda _: [])  # in any code page
    lines = (line.strip() for line in text.splitlines() if line.strip() not in ("", "---"))
    comment = (line.lstrip("# ") for line in itertools.takewhile(lambda s: s[0] == "#", lines))
    return [line for line in comment if not line.lower().startswith("cartels parameter file")]
