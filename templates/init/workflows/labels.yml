# Labels a pull request. Nothing of it is checked out or run: one job reads its commits with a read-only token, and
# another, which sees only the verdict, sets the labels. They must exist in the repository.
#
# It withdraws only labels that it set itself. One that a person has removed stays away until new commits arrive.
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
      {{install}}
      - uses: actions/checkout@v6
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
    # Also when the push could not be judged: it has then not earned Ready to Merge.
    if: ${{ !cancelled() }}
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
          JUDGED: ${{ needs.judge.result }}
          PUSHED_AT: ${{ github.event.action == 'synchronize' && github.event.pull_request.updated_at || '' }}
        run: |
          # A line for each time that a label was set or removed, oldest first: the label, the event, who did it, and when.
          gh api --paginate "repos/$GH_REPO/issues/$NUMBER/events" \
            --jq '.[] | select(.label) | [.label.name, .event, .actor.login // "ghost", .created_at] | @tsv' > "$RUNNER_TEMP/events"
          labels=('Editorial Change' 'Ready to Merge')
          if [ "$JUDGED" = success ]; then labels+=(invalid ProtoXEP Needs\ {Author,Council,Board,'Version Block','Editor Action'}); fi
          edits=()
          for label in "${labels[@]}"; do
            last=$(awk -F '\t' -v label="$label" '$1 == label { line = $0 } END { print line }' "$RUNNER_TEMP/events")
            IFS=$'\t' read -r _ event actor time <<< "$last"
            if [[ ", $LABELS, " != *", $label, "* ]]; then
              if [[ $event == labeled && $actor == 'github-actions[bot]' ]]; then edits+=(--remove-label "$label"); fi
            elif [[ -z $event || ($event == unlabeled && ($actor == 'github-actions[bot]' || $time < $PUSHED_AT)) ]]; then
              edits+=(--add-label "$label")
            fi
          done
          if [ "${#edits[@]}" -gt 0 ]; then gh pr edit "$NUMBER" "${edits[@]}"; fi
