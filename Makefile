# The front door: each target installs the Debian packages that it lacks, then calls CMake.
BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
WEFT_WERROR ?= OFF
CMAKE_OPTIONS ?=
PYTHON ?= /usr/bin/python3
YOSYS ?= yosys

.PHONY: all demo test install deb fuzz bench refit lint format clean configure

all: configure
	@cmake --build $(BUILD) -j $(JOBS) --target weft

demo: all
	@scripts/install-packages run
	$(BUILD)/weft compile examples/demo/rules.regex --stride 8 -o $(BUILD)/demo --quiet
	$(BUILD)/weft sim $(BUILD)/demo examples/demo/requests.txt --input-format lines
	$(BUILD)/weft report examples/demo/rules.regex --stride 8

test:
	@scripts/install-packages build run test
	@$(MAKE) --no-print-directory configure TESTS=ON
	@cmake --build $(BUILD) -j $(JOBS)
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure --no-tests=error

# Builds nothing, so that `sudo make install` leaves no file of root's but the list of what it installed.
install:
	@test -x $(BUILD)/weft || { echo "run make first" >&2; exit 2; }
	cmake --install $(BUILD) --prefix "$(PREFIX)" --strip

deb: all
	@scripts/install-packages deb
	cd $(BUILD) && cpack

# make fuzz [DURATION=SECONDS]: a short seeded run, or that long for each parser.
fuzz:
	@scripts/install-packages build fuzz
	@fuzz/run $(BUILD) $(DURATION)

# make bench CORPUS=DIR [HYPERSCAN=SOURCE]: docs/architecture.md says what DIR holds.
bench:
	@test -d "$(CORPUS)" || { echo "usage: make bench CORPUS=DIR" >&2; exit 2; }
	@scripts/install-packages build run test ecp5 suricata bench
	@$(MAKE) --no-print-directory configure TESTS=ON
	@cmake --build $(BUILD) -j $(JOBS)
	@set -e; for script in area clock estimates weights tables toolbox scale offload shell hash_engine; do \
	    benchmarks/$$script.py $(BUILD)/weft "$(CORPUS)"; done
	benchmarks/chain_bounds.py $(BUILD)/weft
	benchmarks/suricata_frames.py $(BUILD)/weft
	benchmarks/suricata_frames.py $(BUILD)/weft "$(CORPUS)"/corpus/whole/*.rules.gz
	benchmarks/prosite_emboss.py $(BUILD)/weft
	$(BUILD)/benchmarks/hyperscan_benchmark $(BUILD)/weft "$(CORPUS)/corpus"
	$(if $(HYPERSCAN),$(BUILD)/benchmarks/hyperscan_suite_benchmark "$(HYPERSCAN)/tools/hscollider/test_cases")
	$(BUILD)/benchmarks/pcre2_benchmark "$(CORPUS)/corpus"
	$(BUILD)/benchmarks/packed_automata_benchmark

# make refit [TARGET=NAME] [YOSYS=PROGRAM]: fits the estimate's rates anew, and builds the program with them.
refit: all
	@scripts/install-packages refit
	$(PYTHON) benchmarks/refit/refit.py $(BUILD)/weft $(BUILD)/refit --yosys "$(YOSYS)" --jobs $(JOBS) $(TARGET:%=--target %)
	@cmake --build $(BUILD) -j $(JOBS) --target weft

lint: all
	@scripts/install-packages run test lint
	@scripts/lint $(BUILD)

format:
	@git ls-files -z '*.cpp' '*.hpp' '*.c' '*.h' | xargs -0 clang-format -i

clean:
	rm -rf $(BUILD)

# Tests are configured only once asked for, so that building the program needs none of their packages.
# CMake heeds CXX only in a new build folder, so another compiler starts the folder afresh.
cached = grep -qsx "$(1):[A-Z]*=$(2)" $(BUILD)/CMakeCache.txt
configure:
	@scripts/install-packages build
	@set -- $$CXX; test -f $(BUILD)/build.ninja && \
	    { test -z "$$1" || $(call cached,CMAKE_CXX_COMPILER,$$(command -v "$$1")); } || \
	    cmake --fresh -S . -B $(BUILD) -G Ninja -DCMAKE_CXX_COMPILER_LAUNCHER=ccache -DWEFT_TESTS=OFF \
	        -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=12 --log-level=WARNING $(CMAKE_OPTIONS)
	@test -z "$(TESTS)$(CMAKE_OPTIONS)" && $(call cached,WEFT_WERROR,$(WEFT_WERROR)) || \
	    cmake -B $(BUILD) -DWEFT_WERROR=$(WEFT_WERROR) $(if $(TESTS),-DWEFT_TESTS=ON) --log-level=WARNING $(CMAKE_OPTIONS)
