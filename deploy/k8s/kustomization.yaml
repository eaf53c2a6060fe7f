apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ulam
resources:
  - namespace.yaml
  - redis.yaml
  - silo.yaml
  - scaling.yaml
  - network.yaml
images:
  - name: ulam
    newName: registry.example.com/ulam
    newTag: 0.1.0
