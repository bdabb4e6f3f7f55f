permissions:
  pages: write
  id-token: write
environment:
  name: github-pages
  url: ${{ steps.pages.outputs.page_url }}
steps:
  - id: pages
    if: ${{ needs.plan.outputs.rehearsal != 'true' }}
    uses: actions/deploy-pages@v5
  - if: ${{ needs.plan.outputs.rehearsal == 'true' }}
    run: echo 'Would publish the site with GitHub Pages.' | tee -a "$GITHUB_STEP_SUMMARY"
