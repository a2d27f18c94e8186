# The service, Redis and two workers. Start them with:
#   API_KEYS=your-key docker compose -f docs/compose.yaml up --build
name: involute

x-involute: &involute
  build: ..
  restart: unless-stopped
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    image: redis:7
    command: redis-server --appendonly yes --appendfsync always --maxmemory-policy noeviction
    restart: unless-stopped
    volumes:
      - jobs:/data
    healthcheck:
      test: redis-cli ping | grep PONG
      interval: 2s

  service:
    <<: *involute
    ports:
      - 127.0.0.1:8080:8080
    environment:
      REDIS_URL: redis://redis:6379
      API_KEYS: ${API_KEYS:?set API_KEYS to one or more keys}
      RUN_JOBS: "false"

  worker:
    <<: *involute
    command: worker
    environment:
      REDIS_URL: redis://redis:6379
    # A worker listens on no port.
    healthcheck:
      disable: true
    deploy:
      replicas: 2

volumes:
  jobs:
