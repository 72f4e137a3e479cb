apiVersion: apps/v1
kind: Deployment
metadata:
  name: certomata-worker
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: certomata, app.kubernetes.io/component: worker }
  template:
    metadata:
      labels: { app.kubernetes.io/name: certomata, app.kubernetes.io/component: worker }
    spec:
      automountServiceAccountToken: false
      # A service named certomata would set CERTOMATA_PORT to a URL.
      enableServiceLinks: false
      # Longer than drainSeconds.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: certomata
          args: [worker, --job-workers, "2", --port, "4000"]
          envFrom:
            - secretRef: { name: certomata }
          env:
            - { name: CERTOMATA_MAX_WORKERS, value: "2" }
            - { name: CERTOMATA_MAX_MEMORY_LIMIT_MB, value: "4096" }
          ports:
            - { name: http, containerPort: 4000 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: { cpu: "2", memory: 10Gi }
            limits: { cpu: "2", memory: 10Gi, ephemeral-storage: 12Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /data, subPath: data }
            - { name: scratch, mountPath: /tmp, subPath: tmp }
      volumes:
        - { name: scratch, emptyDir: { sizeLimit: 10Gi } }
