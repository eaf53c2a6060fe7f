apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: ulam-silo
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: ulam-silo
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # A Service named "silo" or "redis" must not turn into variables.
      enableServiceLinks: false
      # A silo drains for up to 20 s, and then flushes its telemetry.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: ulam-silo
      containers:
        - name: silo
          image: ulam
          args: [serve]
          env:
            - name: ULAM_SILO_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: ULAM_ADVERTISE
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
            - name: ULAM_THREADS
              valueFrom:
                resourceFieldRef:
                  resource: limits.cpu
            - name: ULAM_REDIS
              value: redis:6379
            - name: ULAM_REDIS_PASSWORD
              valueFrom:
                secretKeyRef:
                  name: ulam-secrets
                  key: redis-password
            - name: ULAM_HTTP_TOKEN
              valueFrom:
                secretKeyRef:
                  name: ulam-secrets
                  key: http-token
            - name: ULAM_CERTS
              value: /certs
          ports:
            - name: silo
              containerPort: 11111
            - name: gateway
              containerPort: 30000
            - name: http
              containerPort: 8080
          # After every silo has died, new ones wait for the old members to be declared dead.
          startupProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 5
            timeoutSeconds: 3
          # It does not depend on Redis: a silo computes on while Redis is away.
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests:
              cpu: "2"
              memory: 2Gi
            limits:
              cpu: "2"
              memory: 2Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: certs
              mountPath: /certs
              readOnly: true
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: certs
          secret:
            secretName: ulam-silo-certs
        - name: tmp
          emptyDir:
            sizeLimit: 64Mi
---
# Headless, so that a client learns every ready gateway and can turn to another.
apiVersion: v1
kind: Service
metadata:
  name: ulam
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: ulam-silo
  ports:
    - name: gateway
      port: 30000
      targetPort: gateway
    - name: http
      port: 8080
      targetPort: http
