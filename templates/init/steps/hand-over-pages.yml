- uses: actions/upload-pages-artifact@v5
  with:
    path: site
