// Builds the pages into dist/web, typed from the built server's OpenAPI document.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import openapiTypes, { astToString } from 'openapi-typescript';
import { build } from 'vite';

const OUT = resolve('dist/web');

await writeTypes();
await bundle();

async function writeTypes() {
  const printed = execFileSync(process.execPath, ['dist/apps/cli/src/main.js', 'openapi'], { maxBuffer: 2 ** 26 });
  const document = JSON.parse(printed);
  // The client adds the prefix.
  const paths = Object.entries(document.paths).map(([path, item]) => [path.replace('/api/v1', ''), item]);
  const types = await openapiTypes({ ...document, paths: Object.fromEntries(paths) }, { defaultNonNullable: false });
  writeFileSync('apps/web/src/api/generated.ts', astToString(types));
}

async function bundle() {
  // Vite would otherwise bundle React's development build whenever the caller's NODE_ENV asks for it.
  process.env.NODE_ENV = 'production';
  await build({
    configFile: false,
    root: 'apps/web',
    logLevel: 'warn',
    plugins: [react()],
    // The content security policy allows no inlined font.
    build: { outDir: OUT, emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
  });
  for (const name of readdirSync(`${OUT}/assets`).filter((name) => /\.(js|css)$/.test(name))) {
    writeFileSync(`${OUT}/assets/${name}.gz`, gzipSync(readFileSync(`${OUT}/assets/${name}`)));
  }
}
