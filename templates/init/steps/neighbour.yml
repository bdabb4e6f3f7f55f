- name: Fetch {{name}}
  uses: actions/checkout@v6
  with:
    repository: ${{ github.repository_owner }}/{{name}}
    path: {{name}}
    persist-credentials: false
