- uses: actions/checkout@v6
  with:
    ref: ${{ github.ref }}
    path: xeps
# Only the default branch publishes. A run on anything else is a rehearsal, whatever it was told.
- id: plan
  working-directory: xeps
  env:
    REF: ${{ github.ref }}
    ASKED: {{asksRehearsal}}
  run: |
    default=$(git ls-remote --symref origin HEAD | sed -n 's|^ref: \(.*\)\tHEAD$|\1|p')
    rehearsal=$ASKED
    if [ "$REF" != "$default" ]; then
      rehearsal=true
      echo 'This is not the default branch, so the run is a rehearsal.' | tee -a "$GITHUB_STEP_SUMMARY"
    fi
    printf 'commit=%s\nrehearsal=%s\n' "$(git rev-parse HEAD)" "$rehearsal" >> "$GITHUB_OUTPUT"
