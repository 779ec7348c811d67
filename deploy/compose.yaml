name: settle

x-settle: &settle
  build: {context: .., dockerfile: deploy/Dockerfile}
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    PGHOST: postgres
    SETTLE_WORKSPACE: /workspace
    SETTLE_BACKUP_DIR: /backups
    # Within the container. `ports` decides who reaches it.
    SETTLE_HOST: 0.0.0.0
    SETTLE_PORT: 3000
  volumes: ["./workspace:/workspace", "./backups:/backups"]
  depends_on:
    postgres: {condition: service_healthy}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: ${PGUSER}
      POSTGRES_PASSWORD: ${PGPASSWORD:?set it in deploy/.env}
    ports: ["${SETTLE_POSTGRES_HOST:-127.0.0.1}:5432:5432"]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      retries: 24

  dagster:
    <<: *settle
    ports: ["${SETTLE_HOST:-127.0.0.1}:${SETTLE_PORT:-3000}:3000"]
    stop_grace_period: 90s

  backup:
    <<: *settle
    command: [sh, -c, "while sleep 600 && deploy/start backup; do sleep 85800; done"]

volumes:
  postgres:
