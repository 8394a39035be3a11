project:
  type: website
  output-dir: _site
  pre-render: cartels prerender
  post-render: cartels postrender
  render:  # without the leading slash, a pattern would match at any depth
    - "/*.qmd"
    - "/notebooks/*/*.qmd"
    - "/notebooks/*/*.ipynb"
    - "/docs/*.md"
    - "/docs/methods/*.md"
  resources:
    - "/downloads/*/*/*"
    - "/generated/*.png"
    - "/generated/*.htm"
    - "/generated/*.csv"
    - "/generated/*.xlsx"
    - "/site/**/*.css"
    - "/site/**/*.js"

execute:
  enabled: false  # papermill runs the notebooks; Quarto shows their outputs

filters:
  - {at: pre-ast, path: site/quarto.lua}
  - quarto
  - site/exhibits.lua

format:
  html:
    css: site/site.css
    include-after-body: site/quarto.html
    html-math-method: mathml
    code-fold: true
    toc: true
    toc-depth: 2
    tbl-colwidths: false
    grid: {body-width: 700px}

website:
  title: cartels
  page-navigation: true
  sidebar:
    style: docked
    search: true
    collapse-level: 1
    contents:
      - {text: Scorecard, href: index.qmd}
      - {text: The papers together, href: docs/guide.md}
      - {text: All checks, href: checks.qmd}
      - {text: Verdicts, href: docs/verdicts.md}
      - section: Buyer detection
        contents:
          - {text: Overview, href: notebooks/detection/index.qmd}
          - {text: Try the model, href: notebooks/detection/explore.ipynb}
          - {text: Price paths, href: notebooks/detection/price-paths.ipynb}
          - {text: Variance and pass-through, href: notebooks/detection/variance.ipynb}
          - {text: Constant cost, href: notebooks/detection/deterministic-cost.ipynb}
          - {text: Numerical accuracy, href: notebooks/detection/accuracy.ipynb}
          - {text: Errata and readings, href: notebooks/detection/errata.qmd}
          - {text: Methods, href: docs/methods/detection.md}
      - section: Capacity and cartels
        contents:
          - {text: Overview, href: notebooks/capacity/index.qmd}
          - {text: Try the model, href: notebooks/capacity/explore.ipynb}
          - {text: The stage game, href: notebooks/capacity/stage-game.ipynb}
          - {text: Types of equilibrium, href: notebooks/capacity/equilibrium-types.ipynb}
          - {text: Asymmetric industry, href: notebooks/capacity/asymmetric.ipynb}
          - {text: Symmetric industry, href: notebooks/capacity/symmetric.ipynb}
          - {text: Preemption race, href: notebooks/capacity/preemption.ipynb}
          - {text: Robustness, href: notebooks/capacity/robustness.ipynb}
          - {text: Beyond the paper, href: notebooks/capacity/beyond.ipynb}
          - {text: Errata and readings, href: notebooks/capacity/errata.qmd}
          - {text: Methods, href: docs/methods/capacity.md}
      - section: Research joint ventures
        contents:
          - {text: Overview, href: notebooks/rjv/index.qmd}
          - {text: Try the model, href: notebooks/rjv/explore.ipynb}
          - {text: Values and investment, href: notebooks/rjv/values.ipynb}
          - {text: Transients, href: notebooks/rjv/transients.ipynb}
          - {text: Welfare, href: notebooks/rjv/welfare.ipynb}
          - {text: Sensitivity, href: notebooks/rjv/sensitivity.ipynb}
          - {text: Beyond the paper, href: notebooks/rjv/beyond.ipynb}
          - {text: Errata and readings, href: notebooks/rjv/errata.qmd}
          - {text: Methods, href: docs/methods/rjv.md}
      - section: The railroad cartel
        contents:
          - {text: Overview, href: notebooks/regimes/index.qmd}
          - {text: Try the model, href: notebooks/regimes/explore.ipynb}
          - {text: Data and Porter's estimates, href: notebooks/regimes/data.ipynb}
          - {text: The posterior, href: notebooks/regimes/posterior.ipynb}
          - {text: Inference, href: notebooks/regimes/inference.ipynb}
          - {text: Beyond the paper, href: notebooks/regimes/beyond.ipynb}
          - {text: Overcharges, href: notebooks/regimes/overcharge.ipynb}
          - {text: Errata and readings, href: notebooks/regimes/errata.qmd}
          - {text: Methods, href: docs/methods/regimes.md}
          - {text: Methods for own data, href: docs/methods/regimes-own-data.md}
          - {text: Methods for overcharges, href: docs/methods/overcharge.md}
      - section: Virtual stakes
        contents:
          - {text: Overview, href: notebooks/stakes/index.qmd}
          - {text: Try the model, href: notebooks/stakes/explore.ipynb}
          - {text: Equilibria, href: notebooks/stakes/equilibria.ipynb}
          - {text: The profit frontier, href: notebooks/stakes/frontier.ipynb}
          - {text: Estimation, href: notebooks/stakes/estimation.ipynb}
          - {text: Errata and readings, href: notebooks/stakes/errata.qmd}
          - {text: Methods, href: docs/methods/stakes.md}
      - section: Manual
        contents:
          - {text: Re-running, href: docs/re-running.md}
          - {text: The site, href: docs/site.md}
          - {text: JupyterLab, href: docs/jupyterlab.md}
          - {text: Your own data, href: docs/own-data.md}
          - {text: Files and limits, href: docs/files.md}
          - {text: Sweeps, href: docs/sweeps.md}
          - {text: Python API, href: docs/api.md}
          - {text: Numerical methods, href: docs/methods.md}
          - {text: Performance, href: docs/performance.md}
          - {text: Changing a model, href: docs/changing-a-model.md}
          - {text: Adding a paper, href: docs/adding-a-paper.md}
