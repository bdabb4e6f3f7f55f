- name: Add the image's files
  run: mkdir image && mv site xeps/.github/xep/{Dockerfile,nginx.conf} image
- uses: actions/upload-artifact@v7
  with:
    name: image
    path: image
    retention-days: 1
