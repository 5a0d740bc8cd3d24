apiVersion: apps/v1
kind: Deployment
metadata:
  name: texcluster-worker
spec:
  replicas: 2
  # Workers of another build or with other credentials are refused, so old ones are not worth keeping.
  strategy: {type: Recreate}
  selector:
    matchLabels: &labels {app.kubernetes.io/name: texcluster, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: *labels
    spec:
      # A worker finishes the tasks in hand for up to 20 s.
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: texcluster
          # It advertises its pod's address. With no CPU limit, the default threads would be all the machine's cores.
          args: [cluster, worker, --join, "https://texcluster-seed:7070", --akka-port, "7071",
                 --credentials, /etc/texcluster, --threads, $(THREADS)]
          env:
            - name: THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          ports:
            - {name: akka, containerPort: 7071}
          # The port is open while the seed admits the worker. One that waits for its seed needs no restart, so
          # there is no liveness probe.
          readinessProbe:
            tcpSocket: {port: akka}
          resources:
            requests: {cpu: "4", memory: 8Gi}
            limits: {memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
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
              - {key: worker.pem, path: worker.pem}
        - {name: tmp, emptyDir: {}}
