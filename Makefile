PYTHON ?= python3
BIN := .venv/bin

.PHONY: site test test-release browser refresh benchmark lock

site: .venv/installed
	@if [ -z "$$CI" ] && ! command -v quarto >/dev/null && [ ! -e .venv/quarto.log ]; then \
		echo "Trying once to install Quarto (see .venv/quarto.log)"; \
		$(BIN)/python -m pip install --retries 1 quarto-cli >.venv/quarto.log 2>&1 || true; \
	fi
	$(BIN)/cartels site

# The notebooks run once, under nbval. The drift check reads the checks that this run leaves.
test: .venv/installed browser
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	rm -rf _build/nbval
	CARTELS_OUTPUT="$$PWD/_build/nbval" $(BIN)/pytest -q -n auto --dist loadscope --nbval notebooks
	$(BIN)/cartels verify --from _build/nbval
	$(BIN)/pytest -q -n auto

# Every notebook of the last release, at full size, against today's library.
test-release: .venv/installed
	CARTELS_WHOLE_RELEASE=1 $(BIN)/pytest -q tests/release -k builds_its_site

# The site's test drives Chromium: the one on PATH, else Debian's (as root), else Playwright's.
browser: .venv/installed
	@command -v chromium >/dev/null || command -v google-chrome >/dev/null \
		|| { [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq chromium >/dev/null; } \
		|| $(BIN)/playwright install --only-shell chromium \
		|| echo "No Chromium could be installed for the browser test."

refresh: .venv/installed
	$(BIN)/cartels refresh

benchmark: .venv/installed
	$(BIN)/python -m pip install -q -c requirements.lock -e ".[benchmark]"
	$(BIN)/python -m benchmarks

lock:
	uv pip compile -q pyproject.toml --extra test --extra cluster --universal \
		--python-version 3.11 --no-header --no-annotate -o requirements.lock

.venv/installed: requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -r requirements.lock
	$(BIN)/python -m pip install -q --no-deps -e .
	touch $@
