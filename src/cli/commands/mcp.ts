import { Command } from 'commander';

export function command(): Command {
  return new Command()
    .description('Serve research, runs, the library and watches to an agent, as MCP tools over stdio.')
    .addHelpText('after', '\nAn MCP client starts this itself, as in:\n  claude mcp add last30days -- last30days mcp')
    .action(async () => (await import('../../mcp/server.ts')).serveOverStdio());
}
