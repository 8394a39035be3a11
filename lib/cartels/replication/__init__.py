"""Each paper set beside our library: its settings, experiments, exhibits, prose and checks."""

from cartels._projects import adopt_papers

adopt_papers(__name__)
