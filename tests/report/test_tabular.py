"""Tables go through pdflatex, in an article that loads booktabs alone."""

import html
import re
import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest

from cartels.report.tabular import tabular
from cartels.suite.project import Project

ARTICLE = r"\documentclass[%dpt]{article}\usepackage{booktabs}\begin{document}%s\end{document}"
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="no pdflatex")


def faults(body, points, folder):
    (folder / "paper.tex").write_text(ARTICLE % (points, body), encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "paper"]
    log = subprocess.run(command, cwd=folder, capture_output=True, errors="replace").stdout
    return re.findall(r"(?m)^(?:!|Overfull|LaTeX Warning: Float too large).*", log)


def read(table):
    """Its cells, under each column's header and class."""
    head, *body = (
        [html.unescape(re.sub("<.*?>", "", cell)) for cell in re.split("</t[hd]>", row)[:-1]]
        for row in re.findall("<tr>(.*?)</tr>", table)
    )
    return pd.DataFrame(body, columns=[head, re.findall(r'<th class="(\w+)"', table)])


def stored_tables():
    for notebook in Project.shipped().select():
        for output in (output for cell in notebook.code() for output in cell.outputs):
            shown = output.get("data", {}).get("text/html")
            if shown and "exhibit" in output.metadata:
                parts = list(map(read, shown.split("</table>")[:-1]))
                whole = pd.concat(parts, axis=1)  # as it is exported
                whole = whole.loc[:, ~whole.columns.duplicated()] if parts[1:] else whole
                kinds = whole.columns.get_level_values(1)
                yield tabular(whole.droplevel(1, axis=1), list(kinds == "number"))


def awkward(seed):
    random = np.random.default_rng(seed)
    words = ["of", "cartel", "WWMM", "σ² ≤ θ̂", "50%", "[*]", "a_b", "−0.125", "price" * 12, ""]
    rows, longest = random.integers(1, 30), random.integers(1, 7, random.integers(1, 10))
    head, *body = (
        [" ".join(random.choice(words, random.integers(0, n + 1))) for n in longest]
        for _ in range(rows)
    )
    return pd.DataFrame(body, columns=head)


@needs_latex
@pytest.mark.parametrize("points", [10, 12])
def test_every_table_of_the_notebooks_fits_the_page(points, tmp_path):
    tables = list(stored_tables())
    assert len(tables) > 40
    floats = (rf"\begin{{table}}\centering\caption{{It}}{t}\end{{table}}\clearpage" for t in tables)
    assert not faults("".join(floats), points, tmp_path)


@needs_latex
def test_awkward_tables_fit_too(tmp_path):
    frames = [awkward(seed) for seed in range(5)]
    tables = (tabular(cells, [False] * cells.shape[1], labels=3) for cells in frames)
    assert not faults(r"\parindent=0pt " + r"\clearpage".join(tables), 10, tmp_path)


def test_a_small_table_is_a_plain_tabular():
    lines = tabular(pd.DataFrame({"a": ["x"], "b": ["1"]}), [False, True]).splitlines()
    assert lines[:3] == [r"\begin{tabular}{lr}", r"\toprule", r"a & b \\"]
    assert lines[3:] == [r"\midrule", r"x & 1 \\", r"\bottomrule", r"\end{tabular}"]


def test_a_table_in_parts_has_each_cell_once_and_repeats_its_labels():
    cells = pd.DataFrame(np.arange(10_000, 13_000).reshape(100, 30).astype(str)).add_prefix("c")
    found = pd.Series(re.findall(r"\d{5}", tabular(cells, [True] * 30))).value_counts()
    assert (found[cells.iloc[:, 1:].to_numpy().ravel()] == 1).all()
    assert (found[cells["c0"]] > 1).all()
