FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN pip wheel --no-cache-dir --no-deps --wheel-dir /wheels . \
    && python -m venv /opt/preinversion \
    && /opt/preinversion/bin/pip install --no-cache-dir --constraint constraints.txt /wheels/*.whl

FROM python:3.11-slim
# A new volume takes the owner of the folder that it is mounted on.
RUN useradd --uid 10001 --create-home preinversion \
    && install --directory --owner preinversion --group preinversion --mode 700 /data
COPY --from=build /opt/preinversion /opt/preinversion
ENV PATH=/opt/preinversion/bin:$PATH
USER 10001
WORKDIR /home/preinversion
EXPOSE 8000
# Each service's command and environment are in docker-compose.yml.
CMD ["preinversion", "--help"]
