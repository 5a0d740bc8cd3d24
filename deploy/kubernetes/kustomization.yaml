apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [seed.yaml, workers.yaml]

# Add newName to say where you pushed the image.
images:
  - name: texcluster
    newTag: 0.2.0

# The secret's name gets a hash of its files, so applying new credentials restarts every pod.
secretGenerator:
  - name: texcluster-keys
    files: [keys/ca.crt, keys/token, keys/seed.pem, keys/worker.pem]
