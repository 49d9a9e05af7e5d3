CACHE := $(or $(FITWORKBENCH_CACHE),$(HOME)/.cache/fitworkbench)
PYTHON := $(CACHE)/venv/bin/python
# HOST=0.20 or HOST=1.0 picks a FreeCAD for the demo; the default is the one on the path.
FREECAD := python3 tools/in_freecad.py $(if $(filter 0.20 1.0,$(HOST)),--host $(HOST))

.PHONY: demo test lint bench soak pictures dist setup

demo:
	@if [ -n "$(filter 0.20 1.0,$(HOST))" ]; then tools/setup; else tools/setup freecad; fi
	$(FREECAD) --gui examples/demo.py $(CURDIR)/build/demo

test: lint
	$(PYTHON) tools/test.py

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy

bench: setup
	$(PYTHON) tools/bench.py

soak: setup
	for host in 0.20 1.0; do $(PYTHON) tools/in_freecad.py --host $$host tests/host/random_edits.py 1000 || exit; done

pictures: setup
	$(PYTHON) tools/in_freecad.py --host 1.0 --gui tools/pictures.py $(CURDIR)/docs/pictures

dist:
	mkdir -p dist
	git archive --prefix=FitWorkbench/ -o dist/FitWorkbench-$$(python3 -c "import fitworkbench; print(fitworkbench.__version__)").zip \
		HEAD Init.py InitGui.py package.xml pyproject.toml README.md LICENSE fitworkbench icons docs examples

setup:
	@tools/setup
