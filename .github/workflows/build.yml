name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        script: [test, 'check:install']
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      - run: npm run ${{ matrix.script }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results-${{ strategy.job-index }}
          path: test-results

  package:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      - run: npm run dist -- --release --homepage "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          # Otherwise a pull request's app is not signed at all, and Apple silicon will not run it. No certificate is used.
          CSC_FOR_PULL_REQUEST: 'true'

      - name: Test the deb, the tar.gz and the AppImage's contents
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install -y ./dist/*.deb
          mkdir "$RUNNER_TEMP/tar"
          tar -xzf dist/*.tar.gz -C "$RUNNER_TEMP/tar"
          (cd "$RUNNER_TEMP" && "$GITHUB_WORKSPACE"/dist/*.AppImage --appimage-extract > /dev/null)
          for folder in /opt/Sinew "$RUNNER_TEMP"/tar/* "$RUNNER_TEMP/squashfs-root"; do
            SINEW_APP="$folder/sinew-studio" npm run test:app -- test/package
          done

      - name: Test the installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP 'Sinew'
          Start-Process -Wait (Get-Item dist/*.exe).FullName -ArgumentList '/S', "/D=$folder"
          $env:SINEW_APP = Join-Path $folder 'Sinew.exe'
          npx playwright test test/package

      - name: Test the disk image for Apple silicon
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*-arm64.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Sinew.app" "$RUNNER_TEMP/Sinew.app"
          SINEW_APP="$RUNNER_TEMP/Sinew.app/Contents/MacOS/Sinew" npx playwright test test/package

      - uses: actions/upload-artifact@v4
        with:
          name: sinew-${{ runner.os }}
          if-no-files-found: error
          compression-level: 0
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
            dist/*.tar.gz
