# Sends the mail that a release has left waiting, because the site was not yet up. It builds and publishes nothing.
#
# GitHub disables a workflow with a schedule after sixty quiet days, with all its other triggers. So this is a file of
# its own: releases go on without it. If it has been disabled, enable it again under Actions.
name: Announce
on:
  schedule:
    - cron: '23 * * * *'
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash
env:
  TOOLCHAIN: {{toolchain}}
  LIST: {{list}}
  WAIT_SECONDS: 0
  GIT_AUTHOR_NAME: XEP Editor
  GIT_AUTHOR_EMAIL: xep@localhost
  GIT_COMMITTER_NAME: XEP Editor
  GIT_COMMITTER_EMAIL: xep@localhost
jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      commit: ${{ steps.plan.outputs.commit }}
      rehearsal: ${{ steps.plan.outputs.rehearsal }}
      waiting: ${{ steps.waiting.outputs.commit }}
    steps:
      {{plan}}
      - id: waiting
        working-directory: xeps
        run: |
          bash .github/xep/records.sh fetch
          echo "commit=$(bash .github/xep/records.sh unannounced)" >> "$GITHUB_OUTPUT"

  announce:
    needs: plan
    if: ${{ needs.plan.outputs.waiting != '' }}
    {{announce}}
