# Labels a pull request. Nothing of it is checked out or run: one job reads its commits with a read-only token, and
# another, which sees only the verdict, sets the labels. They must exist in the repository.
name: Labels
on:
  pull_request_target:
    types: [opened, synchronize, reopened]
concurrency:
  group: labels-${{ github.event.pull_request.number }}
  cancel-in-progress: true
permissions:
  contents: read
env:
  TOOLCHAIN: {{toolchain}}
jobs:
  judge:
    runs-on: ubuntu-latest
    outputs:
      labels: ${{ steps.triage.outputs.labels }}
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Install xep
        run: |
          npm install --prefix "$RUNNER_TEMP/xep" "$TOOLCHAIN"
          echo "$RUNNER_TEMP/xep/node_modules/.bin" >> "$GITHUB_PATH"
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.pull_request.base.ref }}
          fetch-depth: 0
          persist-credentials: false
      - id: triage
        env:
          REQUEST: ${{ github.event.pull_request.head.sha }}
        run: |
          git fetch --quiet origin "$REQUEST"
          # A request with errors has labels too.
          xep triage --base HEAD --head "$REQUEST" > "$RUNNER_TEMP/verdict" || test -s "$RUNNER_TEMP/verdict"
          sed -n '1s/^Labels: /labels=/p' "$RUNNER_TEMP/verdict" >> "$GITHUB_OUTPUT"

  label:
    needs: judge
    runs-on: ubuntu-latest
    permissions:
      pull-requests: write
    steps:
      - shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          NUMBER: ${{ github.event.pull_request.number }}
          LABELS: ${{ needs.judge.outputs.labels }}
        run: |
          edits=()
          for label in invalid ProtoXEP 'Editorial Change' 'Ready to Merge' Needs\ {Author,Council,Board,'Version Block','Editor Action'}; do
            if [[ ", $LABELS, " == *", $label, "* ]]; then edits+=(--add-label "$label"); else edits+=(--remove-label "$label"); fi
          done
          gh pr edit "$NUMBER" "${edits[@]}"
