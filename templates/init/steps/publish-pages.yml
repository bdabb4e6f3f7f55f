permissions:
  pages: write
  id-token: write
environment:
  name: github-pages
  url: ${{ steps.pages.outputs.page_url }}
steps:
  - id: pages
    if: ${{ env.REHEARSAL != 'true' }}
    uses: actions/deploy-pages@v5
  - if: ${{ env.REHEARSAL == 'true' }}
    run: echo 'Would publish the site with GitHub Pages.' | tee -a "$GITHUB_STEP_SUMMARY"
