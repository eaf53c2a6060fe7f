# A job fills every thread, so the cluster grows while there is work, and shrinks five minutes after the last job.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: silo
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: silo
  minReplicas: 2
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 60
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - type: Pods
          value: 2
          periodSeconds: 60
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: ulam-silo
