env:
  REHEARSAL: ${{ needs.plan.outputs.rehearsal }}
  IMAGE: ${{ vars.XEP_IMAGE }}
steps:
  - uses: actions/download-artifact@v8
    with:
      name: image
      path: image
  - name: Build the image
    run: docker build --tag "${IMAGE:?Set the variable XEP_IMAGE to the name of the image, with its registry and tag.}" image
  - name: Push the image
    env:
      REGISTRY_USER: ${{ secrets.XEP_REGISTRY_USER }}
      REGISTRY_TOKEN: ${{ secrets.XEP_REGISTRY_TOKEN }}
    run: |
      if [ "$REHEARSAL" = true ]; then
        echo "Would push $IMAGE." | tee -a "$GITHUB_STEP_SUMMARY"
        exit 0
      fi
      # A name such as team/xeps has no registry in it, and means Docker's default.
      registry=()
      if [[ $IMAGE == */* && ${IMAGE%%/*} == *[.:]* ]]; then registry=("${IMAGE%%/*}"); fi
      printf '%s' "$REGISTRY_TOKEN" | docker login --username "$REGISTRY_USER" --password-stdin "${registry[@]}"
      docker push "$IMAGE"
