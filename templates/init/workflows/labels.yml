# Labels a pull request, after the workflow "Pull request" has run. It uses nothing that that run made, and nothing of
# the pull request is checked out or run: one job reads its commits with a read-only token, and another, which sees
# only the verdict, sets the labels. They must exist in the repository.
#
# It withdraws only labels that it set itself. One that a person has removed stays away until new commits arrive.
# Until then, too, Editorial Change from a person's hand counts as the Editor's decision.
name: Labels
on:
  workflow_run:
    workflows: [Pull request]
    types: [completed]
concurrency:
  group: labels-${{ github.event.workflow_run.head_repository.id }}-${{ github.event.workflow_run.head_branch }}
permissions:
  contents: read
defaults:
  run:
    shell: bash
env:
  TOOLCHAIN: {{toolchain}}
  GH_REPO: ${{ github.repository }}
jobs:
  find:
    if: ${{ github.event.workflow_run.event == 'pull_request' }}
    runs-on: ubuntu-latest
    permissions:
      actions: read
      pull-requests: read
    outputs:
      number: ${{ steps.find.outputs.number }}
      base: ${{ steps.find.outputs.base }}
      pushed: ${{ steps.find.outputs.pushed }}
      editorial: ${{ steps.find.outputs.editorial }}
    steps:
      # The event names no pull request for a fork. If none has this commit any longer, a later run will judge the new one.
      - id: find
        env:
          GH_TOKEN: ${{ github.token }}
          COMMIT: ${{ github.event.workflow_run.head_sha }}
          BRANCH: ${{ github.event.workflow_run.head_branch }}
          FORK: ${{ github.event.workflow_run.head_repository.id }}
        run: |
          request=$(gh api "repos/$GH_REPO/pulls?state=open&per_page=100" --paginate | jq -sc '
            first(add[] | select(.head.sha == env.COMMIT and .head.ref == env.BRANCH and (.head.repo.id | tostring) == env.FORK))')
          if [ -z "$request" ]; then exit 0; fi
          number=$(jq .number <<< "$request")
          # A commit's own date is its author's to choose. It arrived when the last unbroken row of runs for it began.
          pushed=$(gh api "repos/$GH_REPO/actions/runs" --method GET -f event=pull_request -f branch="$BRANCH" -f per_page=100 | jq -r '
            [.workflow_runs[] | select((.head_repository.id | tostring) == env.FORK)] | sort_by(.created_at) | reverse
            | .[:(map(.head_sha == env.COMMIT) | index(false))] | last.created_at // (now | todate)')
          editorial=$(gh api "repos/$GH_REPO/issues/$number/events" --paginate | jq -s --arg pushed "$pushed" '
            [add[] | select(.label.name == "Editorial Change")] | last
            | .event == "labeled" and .actor.type == "User" and .created_at >= $pushed')
          printf 'number=%s\nbase=%s\npushed=%s\neditorial=%s\n' \
            "$number" "$(jq -r .base.ref <<< "$request")" "$pushed" "$editorial" >> "$GITHUB_OUTPUT"

  judge:
    needs: find
    if: ${{ needs.find.outputs.number != '' }}
    runs-on: ubuntu-latest
    outputs:
      labels: ${{ steps.triage.outputs.labels }}
    steps:
      {{install}}
      - uses: actions/checkout@v6
        with:
          ref: ${{ needs.find.outputs.base }}
          path: xeps
          fetch-depth: 0
          persist-credentials: false
      - id: triage
        working-directory: xeps
        env:
          COMMIT: ${{ github.event.workflow_run.head_sha }}
          EDITORIAL: ${{ needs.find.outputs.editorial }}
        run: |
          git fetch --quiet origin "$COMMIT"
          flags=(--base HEAD --head "$COMMIT")
          if [ "$EDITORIAL" = true ]; then flags+=(--editorial); fi
          # A request with errors has labels too.
          xep triage "${flags[@]}" > "$RUNNER_TEMP/verdict" || test -s "$RUNNER_TEMP/verdict"
          sed -n '1s/^Labels: /labels=/p' "$RUNNER_TEMP/verdict" >> "$GITHUB_OUTPUT"

  label:
    needs: [find, judge]
    # Also when the push could not be judged: it has then not earned Ready to Merge.
    if: ${{ !cancelled() && needs.find.outputs.number != '' }}
    runs-on: ubuntu-latest
    permissions:
      pull-requests: write
    steps:
      - env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ needs.find.outputs.number }}
          LABELS: ${{ needs.judge.outputs.labels }}
          JUDGED: ${{ needs.judge.result }}
          PUSHED_AT: ${{ needs.find.outputs.pushed }}
        run: |
          # A line for each time that a label was set or removed, oldest first: the label, the event, who did it, and when.
          gh api "repos/$GH_REPO/issues/$NUMBER/events" --paginate |
            jq -r '.[] | select(.label) | [.label.name, .event, .actor.login // "ghost", .created_at] | @tsv' > "$RUNNER_TEMP/events"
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
