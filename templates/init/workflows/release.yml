# After a merge: prints the PDFs in shards, releases, and deploys to the branch gh-pages.
# It needs the variable XEP_TOOLCHAIN (see pull-request.yml). With the secret XEP_SMTP, an INI file, it also announces.
name: Release
on:
  push:
    branches: [main, master]
concurrency:
  group: release
permissions:
  contents: read
env:
  TOOLCHAIN: ${{ vars.XEP_TOOLCHAIN }}
  FORMATS: html,xml,refs,examples,index,search,pdf
jobs:
  print:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm install --prefix "$RUNNER_TEMP/xep" "${TOOLCHAIN:?set the variable XEP_TOOLCHAIN}" && echo "$RUNNER_TEMP/xep/node_modules/.bin" >> "$GITHUB_PATH"
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/cache@v4
        with:
          path: build
          key: pdf-${{ matrix.shard }}-${{ github.sha }}
          restore-keys: pdf-${{ matrix.shard }}-
      - run: xep build --formats pdf --shard ${{ matrix.shard }}/4
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: build
          include-hidden-files: true

  release:
    needs: print
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm install --prefix "$RUNNER_TEMP/xep" "${TOOLCHAIN:?set the variable XEP_TOOLCHAIN}" && echo "$RUNNER_TEMP/xep/node_modules/.bin" >> "$GITHUB_PATH"
      # The branch's tip, which has the records of the release before.
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.ref }}
          fetch-depth: 0
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: build
      - name: Release
        env:
          SMTP: ${{ secrets.XEP_SMTP }}
        run: |
          if [ -n "$SMTP" ]; then
            printf '%s\n' "$SMTP" > "$RUNNER_TEMP/smtp.ini"
            xep release --formats "$FORMATS" --config "$RUNNER_TEMP/smtp.ini" --yes
          else
            xep release --formats "$FORMATS" --no-announce
          fi
      # Also after a failure: the ledger is what keeps a mail from going out twice.
      - name: Keep the ledger, the attic and the tags
        if: ${{ always() }}
        run: |
          git config user.name 'XEP Editor'
          git config user.email 'xep@localhost'
          echo /build/ >> .git/info/exclude
          git add --all
          git diff --cached --quiet || git commit --quiet --message 'Record the release'
          git pull --quiet --rebase
          git push --tags origin HEAD
      - run: xep build --formats "$FORMATS"
      - run: xep deploy git:gh-pages --push origin
