apiVersion: v1
kind: Namespace
metadata:
  name: ulam
  labels:
    pod-security.kubernetes.io/enforce: restricted
