# Checks a pull request. It runs with no secret, no variable and a read-only token, as a fork's must.
name: Pull request
on:
  pull_request:
    # When it ends, the workflow Labels runs. So a label that a person sets or removes brings a new verdict.
    types: [opened, edited, synchronize, reopened, labeled, unlabeled]
permissions:
  contents: read
env:
  # What npm installs. The other workflows name it too.
  TOOLCHAIN: {{toolchain}}
  EDITORIAL: ${{ github.event.action == 'labeled' && github.event.label.name == 'Editorial Change' && 'yes' || '' }}
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      # Before the checkout, so that no file of the pull request can steer npm.
      {{install}}
      # This is a merge commit. Its first parent is the base as it is now.
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: false
      # The registries, the attic and the DOAP files may lie elsewhere. These steps do without them.
      - run: xep check --since HEAD^1 --format github
      - name: Review
        if: ${{ !cancelled() }}
        # The title is a stranger's text. It reaches the shell only as a variable.
        env:
          TITLE: ${{ github.event.pull_request.title }}
        run: xep review --base HEAD^1 --title="$TITLE" ${EDITORIAL:+--editorial} --out "$RUNNER_TEMP/review.html" >> "$GITHUB_STEP_SUMMARY"
      - id: upload
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          path: ${{ runner.temp }}/review.html
          archive: false
      - name: Link to the review, and fail on an error of triage
        if: ${{ !cancelled() }}
        shell: bash
        env:
          TITLE: ${{ github.event.pull_request.title }}
          URL: ${{ steps.upload.outputs.artifact-url }}
        run: |
          if [ -n "$URL" ]; then printf '\n**[Read the change as it will be published](%s)**\n' "$URL" >> "$GITHUB_STEP_SUMMARY"; fi
          xep triage --base HEAD^1 --title="$TITLE" ${EDITORIAL:+--editorial} | sed 's/^/    /'
