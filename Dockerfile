FROM node:26-bookworm-slim AS build
WORKDIR /opt/certomata
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
# Packing builds, so the build tools go only afterwards.
RUN npm pack && npm prune --omit=dev --ignore-scripts
RUN tar --extract --file certomata-*.tgz && mv node_modules package/ && chmod +x package/dist/src/cli/main.cjs

FROM node:26-bookworm-slim
# tini reaps the solver programs of a worker that was killed.
RUN apt-get update \
 && apt-get install --yes --no-install-recommends berkeley-abc cadical depqbf tini \
 && rm -rf /var/lib/apt/lists/* \
 && install --directory --owner node --group node /data \
 && ln --symbolic /opt/certomata/dist/src/cli/main.cjs /usr/local/bin/certomata
COPY --from=build /opt/certomata/package /opt/certomata
ENV NODE_ENV=production CERTOMATA_HOST=0.0.0.0 CERTOMATA_DATA=/data
# The user `node`, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 4000
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:4000/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["tini", "--", "node", "/opt/certomata/dist/src/cli/main.cjs"]
CMD ["serve"]
