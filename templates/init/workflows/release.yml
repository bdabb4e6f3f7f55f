# After a merge: prints the PDFs in shards, releases, and publishes with GitHub Pages, whose source must be set to
# "GitHub Actions". With the secret XEP_SMTP, an INI file, it also announces.
name: Release
on:
  push:
    branches: [main, master]
concurrency:
  group: release
permissions:
  contents: read
env:
  TOOLCHAIN: {{toolchain}}
  FORMATS: html,xml,refs,examples,index,search,pdf
  # The attic's own repository, beside this one. The secret XEP_ATTIC_TOKEN must be able to push to it.
  # Leave both empty if the attic is in this repository, or if there is none.
  ATTIC_REPOSITORY: {{atticRepository}}
  ATTIC: {{attic}}
jobs:
  print:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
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
          path: xeps
          persist-credentials: false
      # A PDF links to the attic's versions, so it is printed beside the same attic as the release has.
      - uses: actions/checkout@v4
        if: ${{ env.ATTIC_REPOSITORY != '' }}
        with:
          repository: ${{ github.repository_owner }}/${{ env.ATTIC_REPOSITORY }}
          token: ${{ secrets.XEP_ATTIC_TOKEN }}
          path: ${{ env.ATTIC_REPOSITORY }}
          persist-credentials: false
      - uses: actions/cache@v4
        with:
          path: xeps/build
          key: pdf-${{ matrix.shard }}-${{ github.sha }}
          restore-keys: pdf-${{ matrix.shard }}-
      - run: xep -C xeps build --formats pdf --shard ${{ matrix.shard }}/4
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: xeps/build
          include-hidden-files: true

  release:
    needs: print
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GIT_AUTHOR_NAME: XEP Editor
      GIT_AUTHOR_EMAIL: xep@localhost
      GIT_COMMITTER_NAME: XEP Editor
      GIT_COMMITTER_EMAIL: xep@localhost
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Install xep
        run: |
          npm install --prefix "$RUNNER_TEMP/xep" "$TOOLCHAIN"
          echo "$RUNNER_TEMP/xep/node_modules/.bin" >> "$GITHUB_PATH"
      # The branch's tip, which has the records of the release before.
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.ref }}
          path: xeps
          fetch-depth: 0
      - uses: actions/checkout@v4
        if: ${{ env.ATTIC_REPOSITORY != '' }}
        with:
          repository: ${{ github.repository_owner }}/${{ env.ATTIC_REPOSITORY }}
          token: ${{ secrets.XEP_ATTIC_TOKEN }}
          path: ${{ env.ATTIC_REPOSITORY }}
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: xeps/build
      - name: Release
        shell: bash
        working-directory: xeps
        env:
          SMTP: ${{ secrets.XEP_SMTP }}
        run: |
          flags=(--formats "$FORMATS" --no-editorial)
          if [ -n "$ATTIC" ]; then flags+=(--attic "$ATTIC"); fi
          if [ -n "$SMTP" ]; then
            printf '%s\n' "$SMTP" > "$RUNNER_TEMP/smtp.ini"
            xep release "${flags[@]}" --config "$RUNNER_TEMP/smtp.ini" --yes
          else
            xep release "${flags[@]}" --no-announce
          fi
      # Also after a failure: the ledger is what keeps a mail from going out twice.
      - name: Keep the attic, the ledger and the tags
        if: ${{ always() }}
        shell: bash
        working-directory: xeps
        run: |
          keep() {
            git -C "$1" add --all &&
              { git -C "$1" diff --cached --quiet || git -C "$1" commit --quiet --message "$2"; } &&
              git -C "$1" pull --quiet --rebase &&
              git -C "$1" push --quiet --tags origin HEAD
          }
          status=0
          if [ -n "$ATTIC_REPOSITORY" ] && ! keep "../$ATTIC_REPOSITORY" 'Archive new versions'; then
            # The release then counts as not made, so the next run archives the same versions.
            git checkout -- .xep/release.json || rm -f .xep/release.json
            status=1
          fi
          echo /build/ >> .git/info/exclude
          keep . 'Record the release'
          exit "$status"
      - name: Deploy
        shell: bash
        working-directory: xeps
        run: |
          xep build --formats "$FORMATS"
          xep deploy git:gh-pages --push origin
          mkdir "$RUNNER_TEMP/site"
          git archive gh-pages | tar -x -C "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v3
        with:
          path: ${{ runner.temp }}/site

  # A push with the workflow's own token starts no Pages build, so the site is handed over here.
  pages:
    needs: release
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
