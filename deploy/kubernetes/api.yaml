apiVersion: apps/v1
kind: Deployment
metadata:
  name: certomata-api
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: certomata, app.kubernetes.io/component: api }
  template:
    metadata:
      labels: { app.kubernetes.io/name: certomata, app.kubernetes.io/component: api }
    spec:
      automountServiceAccountToken: false
      # A service named certomata would set CERTOMATA_PORT to a URL.
      enableServiceLinks: false
      # Longer than the preStop pause and drainSeconds together.
      terminationGracePeriodSeconds: 50
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: certomata
          args: [serve, --job-workers, "0"]
          envFrom:
            - secretRef: { name: certomata }
          env:
            - { name: CERTOMATA_MAX_WORKERS, value: "4" }
            - { name: CERTOMATA_MAX_MEMORY_LIMIT_MB, value: "512" }
          ports:
            - { name: http, containerPort: 4000 }
          lifecycle:
            # Requests still arrive until every proxy has heard that the pod is ending, and a draining server refuses them.
            preStop:
              exec: { command: [sleep, "10"] }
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
            requests: { cpu: "1", memory: 3Gi }
            limits: { cpu: "2", memory: 3Gi, ephemeral-storage: 12Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /data, subPath: data }
            - { name: scratch, mountPath: /tmp, subPath: tmp }
      volumes:
        - { name: scratch, emptyDir: { sizeLimit: 10Gi } }
