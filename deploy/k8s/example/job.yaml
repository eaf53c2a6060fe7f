apiVersion: batch/v1
kind: Job
metadata:
  name: example
spec:
  # Another try would submit the model again, while the cluster goes on with the first.
  backoffLimit: 0
  ttlSecondsAfterFinished: 3600
  template:
    metadata:
      labels:
        ulam/client: "true"
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: ulam
          image: ulam
          args: [run, /model/model.ulam, --samples=1e8, --json]
          env:
            - name: ULAM_CLUSTER
              value: ulam:30000
            - name: ULAM_CERTS
              value: /certs
          resources:
            requests:
              cpu: 250m
              memory: 256Mi
            limits:
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: model
              mountPath: /model
              readOnly: true
            - name: certs
              mountPath: /certs
              readOnly: true
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: model
          configMap:
            name: example-model
        - name: certs
          secret:
            secretName: ulam-client-certs
        - name: tmp
          emptyDir:
            sizeLimit: 64Mi
