#!/usr/bin/env node
const { main } = await import('../dist/cli/main.js').catch((error) => {
  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
  console.error('last30days is not built yet. Run `npm start` once in its folder: that installs and builds it.');
  process.exit(1);
});

await main(process.argv.slice(2));
