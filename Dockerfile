# Temporal's native bridge needs glibc, so this cannot be Alpine.
FROM node:20.20.2-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json tsconfig.json ./
RUN npm ci --ignore-scripts
COPY scripts scripts
COPY src src
RUN node scripts/build.js && npm prune --omit=dev --ignore-scripts

FROM node:20.20.2-bookworm-slim
# The bridge reads the system's certificates when it connects over TLS, as to Temporal Cloud.
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node -m 700 /data
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY bin bin
ENV NODE_ENV=production LAST30DAYS_HOME=/data
USER node
ENTRYPOINT ["node", "bin/last30days.js"]
CMD ["worker"]
