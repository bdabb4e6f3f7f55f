# Checks a pull request. It runs with no secret, no variable and a read-only token, as a fork's must.
name: Pull request
on:
  pull_request:
    types: [opened, edited, synchronize, reopened]
permissions:
  contents: read
env:
  # What npm installs. The other workflows name it too.
  TOOLCHAIN: {{toolchain}}
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      # Before the checkout, so that no file of the pull request can steer npm.
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Install xep
        run: |
          npm install --prefix "$RUNNER_TEMP/xep" "$TOOLCHAIN"
          echo "$RUNNER_TEMP/xep/node_modules/.bin" >> "$GITHUB_PATH"
      # This is a merge commit. Its first parent is the base as it is now.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - run: xep check --since HEAD^1 --format github
      - if: ${{ !cancelled() }}
        shell: bash
        # The title is a stranger's text. It reaches the shell only as a variable.
        env:
          TITLE: ${{ github.event.pull_request.title }}
        run: xep triage --base HEAD^1 --title="$TITLE" | sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
