FROM node:22-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY asconfig.json tsconfig.json ./
COPY assembly assembly
COPY server server
COPY client client
RUN node server/prepare.js
RUN npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-slim
WORKDIR /app
COPY LICENSE package.json ./
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/dist dist
RUN mkdir data && chown node:node data
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8080 DATA_DIR=/app/data
USER node
VOLUME /app/data
EXPOSE 8080
HEALTHCHECK --start-period=10s CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/health').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "dist/bundle/cli/main.js"]
CMD ["serve"]
