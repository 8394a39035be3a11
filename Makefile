PYTHON ?= python3
RENDERER ?= auto
BIN := .venv/bin
PYTEST := $(BIN)/pytest -q -n auto --dist loadgroup --no-loadscope-reorder
GET_QUARTO := $(BIN)/python scripts/quarto.py

.PHONY: site serve lab test test-types test-notebooks test-code test-release test-conda
.PHONY: browser refresh benchmark lock FORCE

# These start Python hundreds of times, so it should keep what it compiles.
site test: export PYTHONDONTWRITEBYTECODE :=

site: .venv/has-runtime
	@[ $(RENDERER) = pandoc ] || $(GET_QUARTO)
	$(BIN)/cartels site --renderer $(RENDERER) $(if $(SLOW),--slow)

serve: .venv/has-runtime
	$(BIN)/cartels serve

lab: .venv/has-lab
	PATH="$$PWD/$(BIN):$$PATH" jupyter lab --FileContentsManager.preferred_dir=notebooks

# mypy and Chromium's installation run beside the notebooks, which at times leave a core idle.
test: .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(MAKE) --no-print-directory -j3 test-types test-code

test-types: .venv/has-test
	nice $(BIN)/mypy

# The notebooks run once, under nbval. The drift check reads the checks that this run leaves.
test-notebooks: .venv/has-test
	rm -rf _build/nbval _build/shared
	mkdir -p _build/shared
	CARTELS_OUTPUT="$$PWD/_build/nbval" CARTELS_SHARED="$$PWD/_build/shared" $(PYTEST) --nbval notebooks
	$(BIN)/cartels verify --from _build/nbval

# The site's test follows the links to the exhibits' files, which the notebooks leave too.
test-code: test-notebooks browser
	@$(GET_QUARTO)
	$(PYTEST)

# Every notebook of each release, at full size, against today's library.
test-release: .venv/has-test
	@$(GET_QUARTO)
	CARTELS_WHOLE_RELEASE=1 $(BIN)/pytest -q tests/release -k builds_its_site

# The way in through environment.yml, with micromamba unless CONDA_TOOL names mamba or conda.
CONDA_TOOL ?= micromamba
IN_CONDA := $(CONDA_TOOL) run -p "$(CURDIR)/_build/conda"
test-conda:
	rm -rf _build/conda
	$(CONDA_TOOL) env create -q -y -p "$(CURDIR)/_build/conda" -f environment.yml
	$(IN_CONDA) jupyter lab --version
	$(IN_CONDA) papermill --no-progress-bar notebooks/stakes/equilibria.ipynb _build/conda/run.ipynb -p outside_share 0.4
	$(IN_CONDA) pytest -q -n auto --dist loadgroup --nbval notebooks
	_build/conda/bin/cartels site --renderer quarto -o _build/conda/site

# The site's test drives Chromium: the one on PATH, else Debian's (as root), else Playwright's.
browser: .venv/has-test
	@command -v chromium >/dev/null || command -v google-chrome >/dev/null \
		|| { [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq chromium >/dev/null; } \
		|| $(BIN)/playwright install --only-shell chromium \
		|| echo "No Chromium could be installed for the browser test."

refresh: .venv/has-runtime
	$(BIN)/cartels refresh

benchmark: .venv/has-test .venv/has-benchmark
	$(BIN)/python -m benchmarks

lock:
	uv pip compile -q pyproject.toml --extra test --universal \
		--python-version 3.11 --no-header --no-annotate -o requirements.lock

# Each target installs only the extra that it needs. A .venv whose Python has gone is looked into.
.venv/has-%: requirements.lock pyproject.toml $(shell $(BIN)/python -c "" 2>/dev/null || echo FORCE)
	$(PYTHON) scripts/environment.py $(filter-out runtime,$*)
	@touch $@
