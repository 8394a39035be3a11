"""What the site knows about a paper: its overview's front matter, its exhibits and its checks."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ruamel.yaml import YAML

from cartels.report import markup
from cartels.report.checks import Check, Verdict, exhibit_verdict, joint_verdict
from cartels.report.published import published
from cartels.report.record import Record
from cartels.report.text import slug
from cartels.suite.project import Project


@dataclass(frozen=True)
class Placed:
    """A check, with the notebook that made it and the site's link to its exhibit."""

    check: Check
    notebook: str
    link: str

    @property
    def page(self) -> str:
        return f"notebooks/{self.notebook}.html"

    @property
    def anchor(self) -> str:
        """The link to the check itself."""
        return f"{self.page}#{self.check.id}"


@dataclass(frozen=True)
class MainClaim:
    """One of the things that a paper's abstract and conclusion assert."""

    name: str
    says: str
    where: str
    evidence: list[Placed]
    stated: dict[str, str]  # the overview's `verdict`, what we `found`, and any `detail`

    @property
    def verdict(self) -> str:
        scored = [placed.check for placed in self.evidence if placed.check.scored]
        return joint_verdict(scored) if scored else Verdict.NOT_APPLICABLE

    @property
    def as_stated(self) -> bool:
        return self.stated.get("verdict") == self.verdict

    @property
    def found(self) -> str:
        """The overview's sentence, for as long as the checks bear it out."""
        return self.stated.get("found", "") if self.as_stated else ""

    @property
    def detail(self) -> str:
        return self.stated.get("detail", "") if self.as_stated else ""

    def under(self, setting: str) -> tuple[int, int]:
        """How many of its checks hold in a setting, and how many were tried there."""
        tried = [p.check.under[setting] for p in self.evidence if setting in p.check.under]
        return sum(tried), len(tried)


@dataclass(frozen=True)
class Item:
    """One table, figure or claim of a paper."""

    label: str
    about: str
    notebook: str
    link: str
    checks: list[Check]

    @property
    def verdict(self) -> str:
        return exhibit_verdict(self.checks)


@dataclass(frozen=True)
class Paper:
    name: str
    card: dict[str, Any]  # the front matter: see docs/adding-a-paper.md
    checks: list[Placed]
    items: list[Item]
    claims: list[MainClaim]

    @property
    def finding(self) -> str:
        """The headline, for as long as every main claim has the verdict that it was written for."""
        if all(claim.as_stated for claim in self.claims):
            return str(self.card["finding"])
        return "These runs do not give the verdicts that the summary was written for."

    @property
    def caption(self) -> str:
        """Of the telling figure, if it is the one that the words were written for."""
        return "" if self.unjudged else self.card.get("caption", "")

    @property
    def settings(self) -> dict[str, str]:
        """Each setting in which a main claim was tried, in the overview's order, with its words."""
        tried = {name: "" for c in self.claims for p in c.evidence for name in p.check.under}
        described = {n: text for n, text in self.card.get("settings", {}).items() if n in tried}
        return described | {name: "" for name in tried if name not in described}

    @property
    def unjudged(self) -> bool:
        """Whether some notebook ran with parameters that are not the paper's."""
        return Verdict.NOT_APPLICABLE in self.by_check()

    @cached_property
    def links(self) -> dict[str, str]:
        """By id, a link to each check from the top of the site."""
        return {p.check.id: markup.link(p.anchor, p.check.name) for p in self.checks}

    def by_check(self) -> Counter[str]:
        return Counter(placed.check.verdict for placed in self.checks if placed.check.scored)

    def by_exhibit(self) -> Counter[str]:
        return Counter(item.verdict for item in self.items)


def read_papers(project: Project) -> list[Paper]:
    """Each paper that has an overview page, in the sidebar's order."""
    sidebar = (project.root / "_quarto.yml").read_text(encoding="utf-8")
    names = [path.parent.name for path in project.root.glob("notebooks/*/index.qmd")]
    names.sort(key=lambda name: (sidebar.find(f"notebooks/{name}/"), name))
    return [_read_paper(project, name) for name in names]


def _read_paper(project: Project, name: str) -> Paper:
    overview = (project.root / "notebooks" / name / "index.qmd").read_text(encoding="utf-8")
    card = YAML(typ="safe").load(overview.split("---\n")[1])
    checks = [
        Placed(check, notebook, _link(notebook, record, check.exhibit))
        for notebook, record in project.records(name).items()
        for check in record.checks
    ]
    listed = published(name)["exhibits"]
    checks.sort(key=lambda placed: [*listed, placed.check.exhibit].index(placed.check.exhibit))
    items = []
    for label, entry in listed.items():
        own = [placed for placed in checks if placed.check.exhibit == label]
        if own:
            home = next((p for p in own if p.notebook == f"{name}/{entry['section']}"), own[0])
            found = [placed.check for placed in own]
            items.append(Item(label, entry["about"], home.notebook, home.link, found))
    claims = [
        MainClaim(
            key,
            entry["says"],
            entry["where"],
            [placed for placed in checks if placed.check.supports == key],
            card.get("claims", {}).get(key, {}),
        )
        for key, entry in published(name).get("claims", {}).items()
    ]
    return Paper(name, card, checks, items, claims)


def _link(notebook: str, record: Record, label: str) -> str:
    """To the exhibit itself, or for a claim in words to its checks."""
    shown = any(exhibit.label == label for exhibit in record.exhibits)
    return f"notebooks/{notebook}.html#{'' if shown else 'checks-'}{slug(label)}"


def telling_figure(project: Project, paper: Paper) -> tuple[bytes, str] | None:
    """The PNG that the overview names as `figure`, from the stored outputs, and its alt text."""
    section, anchor = paper.card["figure"].split("#")
    name = f"{paper.name}/{section}"
    # A user's copy of the project need not keep every notebook.
    return project.notebook(name).figures().get(anchor) if name in project.names() else None
