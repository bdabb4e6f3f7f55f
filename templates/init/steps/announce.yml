runs-on: ubuntu-latest
# One job at a time sends mail, of whichever workflow.
concurrency:
  group: mail
permissions:
  contents: write
steps:
  {{install}}
  {{sources}}
  - name: Wait for the site, and send the mails
    working-directory: xeps
    env:
      SMTP: ${{ secrets.XEP_SMTP }}
      REHEARSAL: ${{ needs.plan.outputs.rehearsal }}
    run: bash .github/xep/announce.sh
  - name: Save the ledger of a run that failed
    if: ${{ failure() }}
    uses: actions/upload-artifact@v7
    with:
      path: state/ledger.json
      archive: false
      if-no-files-found: ignore
