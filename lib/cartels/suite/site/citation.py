"""How to cite a paper and our replication of it, and where the code is."""

import os
import re
from datetime import date
from importlib.metadata import version

from cartels.report.text import identifier, latex
from cartels.suite.project import Project
from cartels.suite.site.papers import Paper


def repository(project: Project) -> str:
    """The `repo-url` in `_quarto.yml`, or else the repository whose workflow is running."""
    parts = [os.environ.get(name, "") for name in ("GITHUB_SERVER_URL", "GITHUB_REPOSITORY")]
    return project.config().get("website", {}).get("repo-url") or "/".join(parts) * all(parts)


def bibtex(project: Project, paper: Paper) -> str:
    """An entry for the `paper` in the overview's front matter, if it has one, and one for ours."""
    ours: dict[str, str] = {
        "author": "{The cartels developers}",
        "title": "{" + latex(f"A replication of {paper.card['subtitle']}") + "}",
        "year": str(date.today().year),
        "note": f"cartels, version {version('cartels')}",
    }
    if site := project.config().get("website", {}).get("site-url"):
        ours["url"] = f"{site.rstrip('/')}/notebooks/{paper.name}/report.pdf"
    entries = {f"misc{{cartels-{paper.name}": ours}
    if theirs := {name: latex(text) for name, text in paper.card.get("paper", {}).items()}:
        key = identifier(re.split("[, ]", theirs["author"])[0]) + theirs.get("year", "")
        kind = "article" if "journal" in theirs else "misc"
        entries = {f"{kind}{{{key}": theirs | {"title": f"{{{theirs['title']}}}"}} | entries
    return "\n\n".join(
        f"@{start},\n" + "".join(f"  {name} = {{{text}}},\n" for name, text in fields.items()) + "}"
        for start, fields in entries.items()
    )
