# A seed and its workers on one machine. It needs deploy/keys: see docs/operating.md.
x-node: &node
  image: texcluster:0.2.0
  restart: unless-stopped
  # A worker finishes the tasks in hand for up to 20 s.
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  # Workers reach the seed by this name, so it must be the first that `cluster init` was given.
  texcluster-seed:
    <<: *node
    command: [cluster, seed, --host, 0.0.0.0, --data, /var/lib/texcluster, --credentials, /run/secrets]
    secrets: [ca.crt, token, seed.pem]
    volumes: ["data:/var/lib/texcluster"]
    ports: ["7070:7070"]
    healthcheck:
      test: [CMD, texcluster, cluster, status, --cluster, "https://localhost:7070", --credentials, /run/secrets]
      interval: 30s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *node
    command: [cluster, worker, --join, "https://texcluster-seed:7070", --credentials, /run/secrets]
    secrets: [ca.crt, token, worker.pem]

secrets:
  ca.crt: {file: keys/ca.crt}
  token: {file: keys/token}
  seed.pem: {file: keys/seed.pem}
  worker.pem: {file: keys/worker.pem}

volumes:
  data: {name: texcluster-data}
