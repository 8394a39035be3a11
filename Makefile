PYTHON ?= python3
RENDERER ?= auto
QUARTO := 1.5.57
BIN := .venv/bin
PYTEST := $(BIN)/pytest -q -n auto --dist loadgroup --no-loadscope-reorder

.PHONY: site lab test test-types test-notebooks test-code test-release
.PHONY: browser refresh benchmark lock FORCE

# These start Python hundreds of times, so it should keep what it compiles.
site test: export PYTHONDONTWRITEBYTECODE :=

site: .venv/has-runtime
	@if [ -z "$$CI" ] && [ $(RENDERER) != pandoc ] && ! command -v quarto >/dev/null \
			&& [ ! -e .venv/quarto.log ]; then \
		echo "Trying once to install Quarto $(QUARTO) (see .venv/quarto.log)"; \
		$(BIN)/python -m pip install --retries 1 quarto-cli==$(QUARTO) >.venv/quarto.log 2>&1 || true; \
	fi
	$(BIN)/cartels site --renderer $(RENDERER)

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
	$(PYTEST)

# Every notebook of each release, at full size, against today's library.
test-release: .venv/has-test
	CARTELS_WHOLE_RELEASE=1 $(BIN)/pytest -q tests/release -k builds_its_site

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

# Each target installs only the extra that it needs. A .venv whose Python has gone is made again.
.venv/has-%: requirements.lock pyproject.toml $(shell $(BIN)/python -c "" 2>/dev/null || echo FORCE)
	$(PYTHON) scripts/environment.py $(filter-out runtime,$*)
	@touch $@
