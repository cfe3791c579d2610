// The import rules of docs/architecture.md. They are checked on the build, where imports of types have vanished.
const TEXT = 'ranking/text';

/** What each folder may import, besides itself and domain. */
const MAY_IMPORT = {
  domain: [],
  planning: [TEXT],
  ranking: [],
  briefs: [TEXT],
  sources: ['net', TEXT],
  models: ['net', TEXT],
  net: [],
  store: [],
  config: [],
  activities: ['planning', 'ranking', 'briefs', 'sources', 'models', 'net', 'store', 'config'],
  workflows: [],
  // The client checks a request and lists providers before any workflow starts.
  runtime: ['activities', 'config', 'store', 'net', 'briefs', 'planning', 'ranking/shortlist', 'models/providers'],
  cli: ['runtime', 'config', 'briefs', 'mcp/server'],
  mcp: ['runtime', 'config', 'briefs', TEXT],
};

const folderRules = Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
  name: `${folder}-imports`,
  severity: 'error',
  from: { path: `^dist/${folder}/` },
  to: { path: '^dist/', pathNot: `^dist/(${[folder, 'domain', ...allowed].join('|')})` },
}));

module.exports = {
  forbidden: [
    ...folderRules,
    {
      name: 'pure-code-does-no-io',
      severity: 'error',
      from: { path: '^dist/(domain|planning|ranking|briefs|workflows)/' },
      // `module` loads a slow library on first use.
      to: { dependencyTypes: ['core'], pathNot: '^(node:)?module$' },
    },
    {
      name: 'only-three-folders-know-temporal',
      severity: 'error',
      from: { pathNot: '^dist/(activities|workflows|runtime)/' },
      to: { path: '@temporalio' },
    },
    {
      name: 'workflows-reach-no-library',
      severity: 'error',
      from: { path: '^dist/workflows/' },
      to: { path: 'node_modules/(?!@temporalio/)', reachable: true },
    },
    {
      name: 'no-static-cycle',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['dynamic-import'] } },
    },
  ],
  options: { doNotFollow: 'node_modules', exclude: '\\.d\\.ts$|bundle\\.c?js$' },
};
