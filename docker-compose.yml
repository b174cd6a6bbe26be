# See docs/operations.md. tests/services runs these commands and health checks without Docker.
name: preinversion

x-checked: &checked
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 60s

x-application: &application
  build: .
  init: true
  restart: unless-stopped
  volumes:
    - data:/data
  environment:
    DJANGO_SETTINGS_MODULE: preinversion.settings
    PYTHONUNBUFFERED: "1"
    PREINVERSION_HOME: /data
    DATABASE_URL: postgres://preinversion:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/preinversion
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    ALLOWED_HOSTS: ${ALLOWED_HOSTS:?set it in .env}
    SECRET_KEY: ${SECRET_KEY:-}
    PREINVERSION_HTTPS: ${PREINVERSION_HTTPS:-true}
    PREINVERSION_DECIMAL_COMMA: ${PREINVERSION_DECIMAL_COMMA:-false}
    PREINVERSION_JOB_LEASE_SECONDS: ${PREINVERSION_JOB_LEASE_SECONDS:-60}
    TIME_ZONE: ${TIME_ZONE:-America/Managua}
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: preinversion
      POSTGRES_DB: preinversion
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    command: postgres
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      <<: *checked
      # Over TCP, because the image's first start runs a temporary server on the socket.
      test: pg_isready --dbname postgres://preinversion@postgres:5432/preinversion

  redis:
    image: redis:7
    restart: unless-stopped
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    command: redis-server --appendonly yes --requirepass ${REDIS_PASSWORD:?set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      <<: *checked
      test: redis-cli -u redis://redis:6379 ping | grep -q PONG

  migrate:
    <<: *application
    restart: "no"
    command: django-admin migrate --no-input
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *application
    command: >-
      gunicorn preinversion.wsgi --bind 0.0.0.0:8000 --workers ${WEB_CONCURRENCY:-2} --threads 8
      --timeout 120 --no-control-socket
    ports:
      - ${PREINVERSION_LISTEN:-127.0.0.1:8000}:8000
    stop_grace_period: 35s
    healthcheck:
      <<: *checked
      test: >-
        python -c "import http.client, sys; web = http.client.HTTPConnection('127.0.0.1:8000');
        web.request('GET', '/healthz'); sys.exit(web.getresponse().status != 200)"

  worker:
    <<: *application
    # Workers need not know each other, and with these on some stop consuming when Redis restarts.
    command: >-
      celery --app preinversion.celery worker --concurrency ${WORKER_CONCURRENCY:-2}
      --without-mingle --without-gossip --without-heartbeat
    stop_grace_period: 2m
    healthcheck:
      <<: *checked
      interval: 60s
      timeout: 30s
      test: celery --app preinversion.celery inspect ping --timeout 5 --destination celery@$$(uname -n)

  sweeper:
    <<: *application
    command: django-admin sweep
    healthcheck:
      <<: *checked
      test: >-
        find $$PREINVERSION_HOME/sweeper_alive -newermt "$$PREINVERSION_JOB_LEASE_SECONDS seconds ago"
        | grep -q .

volumes:
  data:
  postgres:
  redis:
