name: Test and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: 1
  DOTNET_NOLOGO: 1

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, runtime: linux-x64 }
          - { system: windows-latest, runtime: win-x64 }
          - { system: macos-latest, runtime: osx-arm64 }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - name: Install displays without a monitor
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -q
          sudo apt-get install -y -q xvfb xdotool openbox xcompmgr x11-apps libegl1 libgl1-mesa-dri libfontconfig1
      - run: dotnet build
      - run: dotnet test --no-build
      - run: scripts/check-tool
      - run: scripts/check-packages
        if: runner.os == 'Linux'
      - run: scripts/publish ${{ matrix.runtime }}
      - name: Try the published build
        run: |
          artifacts/${{ matrix.runtime }}/phasebci doctor --headless
          artifacts/${{ matrix.runtime }}/phasebci demo --headless
      - uses: actions/upload-artifact@v4
        with:
          name: phasebci-${{ matrix.runtime }}
          path: artifacts/phasebci-*.tar.gz
          if-no-files-found: error
