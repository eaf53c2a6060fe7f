apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: silo
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ulam-silo
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: ulam-silo
      ports:
        - port: silo
    # Pods with this label, in any namespace. They need a client certificate too.
    - from:
        - namespaceSelector: {}
          podSelector:
            matchLabels:
              ulam/client: "true"
      ports:
        - port: gateway
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - port: http
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: redis
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: ulam-redis
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: ulam-silo
      ports:
        - port: redis
