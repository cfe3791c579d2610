import type { Command } from 'commander';

export interface CommandEntry {
  summary: string;
  subcommands?: string[];
  /** Loaded on demand, so that no command pays for another's imports. */
  load(): Promise<{ command(): Command }>;
}

export const COMMANDS = {
  research: {
    summary: 'The default; name it when the topic is also a command',
    load: () => import('./commands/research.ts'),
  },
  ask: {
    summary: 'Answer a question from a finished run, with no new search',
    load: () => import('./commands/ask.ts'),
  },
  runs: {
    summary: 'Look at and steer runs',
    subcommands: ['list', 'show', 'cancel', 'resume', 'retry', 'ui'],
    load: () => import('./commands/runs.ts'),
  },
  watch: {
    summary: 'Briefs on a schedule, leading with what changed',
    subcommands: ['add', 'list', 'run', 'pause', 'resume', 'remove'],
    load: () => import('./commands/watch.ts'),
  },
  digest: { summary: 'A reading list from your feeds and pages', load: () => import('./commands/digest.ts') },
  library: {
    summary: 'Past briefs and findings',
    subcommands: ['list', 'search'],
    load: () => import('./commands/library.ts'),
  },
  doctor: { summary: 'Check sources, keys, models and Temporal', load: () => import('./commands/doctor.ts') },
  service: {
    summary: 'The embedded Temporal server and worker',
    subcommands: ['start', 'status', 'stop', 'install', 'uninstall', 'run'],
    load: () => import('./commands/service.ts'),
  },
  ui: { summary: 'Print and open the address of the Temporal UI', load: () => import('./commands/ui.ts') },
  worker: {
    summary: 'Run a worker in the foreground, against any Temporal',
    load: () => import('./commands/worker.ts'),
  },
  mcp: { summary: 'Serve these commands to agents over stdio', load: () => import('./commands/mcp.ts') },
} satisfies Record<string, CommandEntry>;

export const isCommandName = (word: string): word is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, word);
