- uses: actions/setup-node@v6
  with:
    node-version: 24
- name: Install xep
  run: |
    npm install --prefix "$RUNNER_TEMP/xep" "$TOOLCHAIN"
    echo "$RUNNER_TEMP/xep/node_modules/.bin" >> "$GITHUB_PATH"
