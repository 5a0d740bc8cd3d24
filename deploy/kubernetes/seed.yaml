# Workers reach both ports by this name, so it must be the first that `cluster init` was given.
apiVersion: v1
kind: Service
metadata:
  name: texcluster-seed
spec:
  selector: {app.kubernetes.io/name: texcluster, app.kubernetes.io/component: seed}
  ports:
    - {name: https, port: 7070}
    - {name: akka, port: 7071}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: texcluster-seed
spec:
  # A cluster has one seed.
  replicas: 1
  serviceName: texcluster-seed
  # Otherwise a pod that never becomes ready, as with a wrong image, is not replaced by a corrected one.
  podManagementPolicy: Parallel
  selector:
    matchLabels: &labels {app.kubernetes.io/name: texcluster, app.kubernetes.io/component: seed}
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: seed
          image: texcluster
          args: [cluster, seed, --host, 0.0.0.0, --akka-port, "7071", --credentials, /etc/texcluster,
                 --data, /var/lib/texcluster, --store-budget, "20000"]
          ports:
            - {name: https, containerPort: 7070}
            - {name: akka, containerPort: 7071}
          # The seed lists its whole store before it listens.
          startupProbe:
            httpGet: {scheme: HTTPS, port: https, path: /api/v1/health/live}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {scheme: HTTPS, port: https, path: /api/v1/health/live}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {scheme: HTTPS, port: https, path: /api/v1/health/ready}
            timeoutSeconds: 5
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/texcluster}
            - {name: keys, mountPath: /etc/texcluster, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: keys
          secret:
            secretName: texcluster-keys
            defaultMode: 0440
            items:
              - {key: ca.crt, path: ca.crt}
              - {key: token, path: token}
              - {key: seed.pem, path: seed.pem}
        - {name: tmp, emptyDir: {}}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        # Accepted jobs may take the store beyond its budget.
        resources:
          requests: {storage: 40Gi}
