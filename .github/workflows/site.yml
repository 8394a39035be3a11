name: Test and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - uses: mamba-org/setup-micromamba@v2  # with which make gets Quarto
      - run: make test
      - if: matrix.python == '3.11'
        run: make site SLOW=1  # with every variation
      - if: matrix.python == '3.11'
        uses: actions/upload-pages-artifact@v5
        with:
          path: _site

  conda:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: mamba-org/setup-micromamba@v2
      - run: make test-conda

  # One light notebook, and the site from the stored outputs, where the whole suite does not run.
  quick:
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - id: quarto
        run: sed -n 's/.*quarto==\([0-9.]*\).*/version=\1/p' environment.yml >> "$GITHUB_OUTPUT"
      - uses: quarto-dev/quarto-actions/setup@v2
        with:
          version: ${{ steps.quarto.outputs.version }}
      - run: python -m pip install -c requirements.lock .
      - run: cartels init "$RUNNER_TEMP/projet é"
      - run: |
          cd "$RUNNER_TEMP/projet é"
          cartels run rjv/values
          cartels verify rjv/values stakes/equilibria
          quarto render

  # GitHub Pages must be switched on first: see docs/site.md.
  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
