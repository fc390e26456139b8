# An API, two workers, PostgreSQL, Redis and a mail catcher. docs/operating/operators.md says how to start it.

x-cler: &cler
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://cler:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/cler
    REDIS_URL: redis://redis:6379
    SMTP_URL: ${SMTP_URL:-smtp://mail:1025}
    CLER_KEYS: ${CLER_KEYS:?Set it in .env}
    CLER_PUBLIC_URL: ${CLER_PUBLIC_URL:-http://localhost:3000}
    CLER_DATA: /data
    CLER_HOST: 0.0.0.0
    CLER_PORT: '3000'
  volumes:
    - files:/data
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    mail: { condition: service_healthy }

services:
  api:
    <<: *cler
    command: [serve, --no-worker]
    ports:
      - 127.0.0.1:3000:3000
    healthcheck:
      test:
        [
          CMD,
          node,
          -e,
          'fetch(`http://127.0.0.1:$${process.env.CLER_PORT}/health`).then((answer) => process.exit(answer.ok ? 0 : 1))',
        ]
      interval: 10s
      start_period: 60s

  worker:
    <<: *cler
    command: [worker, --health-file, /tmp/worker-alive]
    deploy:
      replicas: 2
    healthcheck:
      test: [CMD-SHELL, find /tmp/worker-alive -mmin -1 | grep -q .]
      interval: 10s
      start_period: 60s

  postgres:
    image: postgres:18
    restart: unless-stopped
    command:
      [
        -c,
        shared_buffers=512MB,
        -c,
        work_mem=32MB,
        -c,
        maintenance_work_mem=256MB,
        -c,
        max_wal_size=4GB,
        -c,
        max_connections=200,
        -c,
        random_page_cost=1.1,
        -c,
        jit=off,
      ]
    shm_size: 1gb
    environment:
      POSTGRES_USER: cler
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, cler]
      interval: 5s

  # The queue is rebuilt from PostgreSQL, so Redis needs no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [--save, '', --maxmemory-policy, noeviction]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  mail:
    image: axllent/mailpit:v1.21
    restart: unless-stopped
    ports:
      - 127.0.0.1:8025:8025
    healthcheck:
      test: [CMD, /mailpit, readyz]
      interval: 5s

volumes:
  files:
  postgres:
