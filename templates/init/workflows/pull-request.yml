# Checks and labels a pull request. It runs with no secret and a read-only token, whoever opened it.
# Set the repository variable XEP_TOOLCHAIN to what npm should install: a tarball's URL, or a git URL with a commit.
name: Pull request
on:
  pull_request:
    types: [opened, edited, synchronize, reopened]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    # The title is a stranger's text. It reaches the shell only as a variable.
    env:
      TOOLCHAIN: ${{ vars.XEP_TOOLCHAIN }}
      BASE: ${{ github.event.pull_request.base.sha }}
      TITLE: ${{ github.event.pull_request.title }}
    steps:
      # Before the checkout, so that no file of the pull request can steer npm.
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm install --prefix "$RUNNER_TEMP/xep" "${TOOLCHAIN:?set the variable XEP_TOOLCHAIN}" && echo "$RUNNER_TEMP/xep/node_modules/.bin" >> "$GITHUB_PATH"
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - run: xep check --since "$BASE" --format github
      - if: ${{ !cancelled() }}
        shell: bash
        run: xep triage --base "$BASE" --title="$TITLE" | sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
