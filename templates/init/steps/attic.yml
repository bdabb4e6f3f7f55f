- name: Fetch the attic
  uses: actions/checkout@v6
  with:
    repository: ${{ github.repository_owner }}/{{name}}
    token: ${{ secrets.XEP_ATTIC_TOKEN }}
    path: {{name}}
