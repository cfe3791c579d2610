import { build } from 'esbuild';

/** The CLI as one file, for bin/load-cached.js. What only a worker or the MCP server needs stays outside it. */
export function bundleCli(entry, outfile) {
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    minifyWhitespace: true,
    minifySyntax: true,
    external: ['libsql', 'undici', 'fflate', '@temporalio/envconfig'],
    // A script that is loaded from V8's code cache cannot use import().
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__filename' },
    logLevel: 'error',
    plugins: [
      {
        name: 'leave-out-servers',
        setup: (bundler) =>
          bundler.onResolve({ filter: /\/commands\/(worker|mcp)\.js$/ }, ({ path }) => ({
            path: `./cli/${path}`,
            external: true,
          })),
      },
    ],
  });
}
