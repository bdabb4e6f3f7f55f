- uses: actions/checkout@v6
  with:
    ref: ${{ needs.plan.outputs.commit }}
    path: xeps
    fetch-depth: 0
- name: Fetch the records
  working-directory: xeps
  run: bash .github/xep/records.sh fetch
