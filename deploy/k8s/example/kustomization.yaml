apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ulam
resources:
  - job.yaml
configMapGenerator:
  - name: example-model
    files:
      - model.ulam
images:
  - name: ulam
    newName: registry.example.com/ulam
    newTag: 0.1.0
