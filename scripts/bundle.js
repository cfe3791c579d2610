import { build } from 'esbuild';

/** Node loads one file much faster than hundreds, and a module in it still runs only when first imported. */
function bundle(entry, outfile, options) {
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    minifyWhitespace: true,
    minifySyntax: true,

    define: { 'import.meta.url': '__filename' },
    logLevel: 'error',
    ...options,
  });
}

/** Libraries stay outside, since a usual run loads none but the small ones that are named here. */
const ownCodeOnly = {
  name: 'own-code-only',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === 'entry-point' || /^(commander|wink-porter2-stemmer)$/.test(path) ? undefined : { path, external: true },
    );
  },
};

export const bundleCli = (entry, outfile) => bundle(entry, outfile, { plugins: [ownCodeOnly] });

/** Temporal's worker has a native part and a thread that load their own files, so it stays outside. */
export const bundleWorker = (entry, outfile) => bundle(entry, outfile, { external: ['libsql', '@temporalio/*'] });
