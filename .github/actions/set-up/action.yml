name: Set up
description: Installs Node, the dependencies and the official Electron

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 22
        cache: npm
    - run: npm ci
      shell: bash
    - name: Download the official Electron, or fail, so that the fallback is never used
      run: node node_modules/electron/install.js
      shell: bash
    - name: Install a display and Electron's libraries, and allow Chromium's sandbox
      if: runner.os == 'Linux'
      shell: bash
      run: |
        sudo apt-get update
        sudo apt-get install -y xvfb xauth libgtk-3-0t64 libnss3 libasound2t64 libgbm1
        sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
