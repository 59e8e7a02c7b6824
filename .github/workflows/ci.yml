# This has been checked with actionlint, but has never been run.
name: Test and build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  # This is the last 3.11 for which python.org has an embeddable package.
  PYTHON_VERSION: "3.11.9"

jobs:
  linux:
    name: All checks on Linux
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # Upgrades are tested from earlier releases.
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ env.PYTHON_VERSION }}
      - run: .ci/run

  windows:
    name: The tests on Windows
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ env.PYTHON_VERSION }}
      - run: python -m pip install -e ".[test]"
      - run: python -m pytest -n auto -rfEs

  zip:
    name: Build and try the portable folder
    needs: [linux, windows]
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ env.PYTHON_VERSION }}
      - name: Build the zip
        run: |
          curl --fail --location --output python.zip \
            "https://www.python.org/ftp/python/$PYTHON_VERSION/python-$PYTHON_VERSION-embed-amd64.zip"
          python .ci/portable.py python.zip hoselay.zip
      - name: Try a copy of it
        run: |
          python -m zipfile -e hoselay.zip extracted
          "$(echo extracted/app-*)/python.exe" .ci/try_folder.py
      - name: Run its self-test
        shell: cmd
        run: call extracted\hoselay.cmd selftest
      - uses: actions/upload-artifact@v7
        with:
          path: hoselay.zip
          archive: false # It is a zip already.
          if-no-files-found: error
