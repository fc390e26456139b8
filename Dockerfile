FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts && rm -r dist/bench

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN chmod +x dist/apps/cli/src/main.js \
  && ln -s /app/dist/apps/cli/src/main.js /usr/local/bin/cler \
  && install -d -o node -g node -m 700 /data
ENV NODE_ENV=production CLER_DATA=/data CLER_HOST=0.0.0.0
USER node
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["cler"]
CMD ["serve"]
