# Its pg_dump has to be as new as the server in compose.yaml.
FROM python:3.11-slim-trixie

RUN apt-get update \
    && apt-get install -y --no-install-recommends postgresql-client \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 1000 --create-home settle

COPY . /opt/jjj-settlement
WORKDIR /opt/jjj-settlement
RUN pip install --no-cache-dir --constraint constraints.txt ".[server]"

USER settle
CMD ["deploy/start"]
