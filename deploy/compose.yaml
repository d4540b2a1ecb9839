# Attestry on PostgreSQL. Set the three variables in deploy/.env, then: docker compose up
services:
  attestry:
    build: { context: .., dockerfile: deploy/Dockerfile }
    environment:
      ATTESTRY_BASE_URL: ${ATTESTRY_BASE_URL:?the public address}
      ATTESTRY_MASTER_KEY: ${ATTESTRY_MASTER_KEY:?openssl rand -base64 32}
      ATTESTRY_DB_URL: jdbc:postgresql://database/attestry
      ATTESTRY_DB_USER: attestry
      ATTESTRY_DB_PASSWORD: ${DB_PASSWORD:?any password}
    ports: ["127.0.0.1:8080:8080"]
    stop_grace_period: 45s
    restart: unless-stopped
    depends_on:
      database: { condition: service_healthy }
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: attestry
      POSTGRES_PASSWORD: ${DB_PASSWORD}
    volumes: ["database:/var/lib/postgresql/data"]
    restart: unless-stopped
    healthcheck: { test: "pg_isready -h 127.0.0.1 -U attestry", interval: 2s, retries: 30 }
volumes:
  database:
