# After a merge: builds, archives, publishes, and only then announces. Every step can be repeated. If a run stops, or
# the site is not up in time, the hourly run takes the release up again. A manual run is a rehearsal unless told otherwise.
#
{{needs}}
name: Release
on:
  push:
    branches: [main, master]
  schedule:
    - cron: '23 * * * *'
  workflow_dispatch:
    inputs:
      rehearse:
        description: Do everything but push, publish and send
        type: boolean
        default: true
concurrency:
  group: release
permissions:
  contents: read
defaults:
  run:
    shell: bash
env:
  TOOLCHAIN: {{toolchain}}
  FORMATS: html,xml,refs,examples,index,search,pdf
  # The attic, and its repository if that is another one. Both are empty if there is no attic.
  ATTIC: {{attic}}
  ATTIC_REPOSITORY: {{atticRepository}}
  # Who gets the announcements, and how long to wait for the site before they are left for the next run.
  LIST: {{list}}
  WAIT_SECONDS: 900
  # Where the records were before they had a branch. They are still read there.
  OLD_STATE: {{state}}
  REHEARSAL: ${{ github.event_name == 'workflow_dispatch' && inputs.rehearse }}
  GIT_AUTHOR_NAME: XEP Editor
  GIT_AUTHOR_EMAIL: xep@localhost
  GIT_COMMITTER_NAME: XEP Editor
  GIT_COMMITTER_EMAIL: xep@localhost
jobs:
  # Every job works on the same commit: the branch's tip when the run begins.
  plan:
    runs-on: ubuntu-latest
    outputs:
      commit: ${{ steps.plan.outputs.commit }}
      due: ${{ steps.plan.outputs.due }}
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.ref }}
          path: xeps
      - id: plan
        working-directory: xeps
        env:
          EVENT: ${{ github.event_name }}
        run: |
          bash .github/xep/records.sh fetch
          commit=$(git rev-parse HEAD)
          due=true
          if [ "$EVENT" = schedule ] && grep -qsx "$commit" ../state/announced; then due=false; fi
          printf 'commit=%s\ndue=%s\n' "$commit" "$due" >> "$GITHUB_OUTPUT"

  # Prints the PDFs in four parts at once.
  print:
    needs: plan
    if: ${{ needs.plan.outputs.due == 'true' }}
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      {{install}}
      {{sources}}
      {{neighbours}}
      - uses: actions/cache@v6
        with:
          path: xeps/build
          key: pdf-${{ matrix.shard }}-${{ needs.plan.outputs.commit }}
          restore-keys: pdf-${{ matrix.shard }}-
      - run: xep -C xeps build --formats pdf --shard ${{ matrix.shard }}/4
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: xeps/build
          include-hidden-files: true
          retention-days: 1

  archive:
    needs: [plan, print]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    outputs:
      announced: ${{ steps.release.outputs.announced }}
    steps:
      {{install}}
      {{sources}}
      {{neighbours}}
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          merge-multiple: true
          path: xeps/build
      - name: Check, build, archive and tag
        id: release
        working-directory: xeps
        run: |
          # The mails begin where the last release ended. With none, there is nothing to announce yet.
          if [ ! -f ../state/announced ]; then
            { grep -soE '[0-9a-f]{40,}' "$OLD_STATE/release.json" || git rev-parse HEAD; } > ../state/announced
          fi
          echo "announced=$(cat ../state/announced)" >> "$GITHUB_OUTPUT"
          flags=(--formats "$FORMATS" --state ../state --no-announce)
          if [ -n "$ATTIC" ]; then flags+=(--attic "$ATTIC"); fi
          xep release "${flags[@]}" | sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
          xep build --formats "$FORMATS"
          xep deploy ../deployment
          cp -RL ../deployment/. ../site
      # The record comes last. If a push before it fails, the next run archives and tags the same versions.
      - name: Push the attic, the tags and the record
        working-directory: xeps
        run: |
          if [ "$REHEARSAL" = true ]; then
            echo 'A rehearsal: the files and tags above are not pushed.' | tee -a "$GITHUB_STEP_SUMMARY"
            exit 0
          fi
          if [ -n "$ATTIC_REPOSITORY" ]; then
            git -C "../$ATTIC_REPOSITORY" add --all
            if ! git -C "../$ATTIC_REPOSITORY" diff --cached --quiet; then
              git -C "../$ATTIC_REPOSITORY" commit --quiet --message 'Archive new versions'
              git -C "../$ATTIC_REPOSITORY" push --quiet origin HEAD
            fi
          elif [ -n "$ATTIC" ]; then
            mkdir -p ../state/attic
            git ls-files -z --modified --others -- "$ATTIC" | xargs -0 -r cp --parents -t ../state/attic
          fi
          git push --quiet --tags origin
          bash .github/xep/records.sh keep 'Record the release'
      {{handOver}}

  publish:
    needs: archive
    runs-on: ubuntu-latest
    {{publish}}

  announce:
    needs: [plan, archive, publish]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      {{install}}
      {{sources}}
      - name: Wait for the site, and send the mails
        working-directory: xeps
        env:
          SMTP: ${{ secrets.XEP_SMTP }}
          SINCE: ${{ needs.archive.outputs.announced }}
        run: |
          announce=(xep announce "$SINCE" HEAD "$LIST" --state ../state --no-editorial)
          if [ "$REHEARSAL" = true ]; then
            { echo 'Would send:'; "${announce[@]}" --dry-run 2>&1; } | sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
            exit 0
          fi
          if [ -f ../state/sending ]; then
            echo '::error::An earlier run sent mail, and could not push its ledger. On the branch xep-state, put the ledger.json of that run in place, and remove the file "sending".'
            exit 1
          fi
          status=0
          if [ -n "$SMTP" ]; then
            "${announce[@]}" --dry-run --wait "$WAIT_SECONDS" > /dev/null
            printf '%s\n' "$SMTP" > "$RUNNER_TEMP/smtp.ini"
            touch ../state/sending
            bash .github/xep/records.sh keep 'Begin to announce'
            "${announce[@]}" --config "$RUNNER_TEMP/smtp.ini" --yes || status=$?
            rm ../state/sending
          fi
          if [ "$status" = 0 ]; then git rev-parse HEAD > ../state/announced; fi
          bash .github/xep/records.sh keep 'Record the announcements'
          exit "$status"
      - name: Save the ledger of a run that failed
        if: ${{ failure() }}
        uses: actions/upload-artifact@v7
        with:
          path: state/ledger.json
          archive: false
          if-no-files-found: ignore
