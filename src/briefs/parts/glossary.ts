import { bullets, titled } from '../markdown.ts';

const MOST_WORDS = 6;

const WORDS: [cue: RegExp, word: string, meaning: string][] = [
  [/\bLLMs?\b/i, 'LLM', 'a program that has learned from a lot of text and can write and answer'],
  [/\bagent(?:s|ic)\b/i, 'Agent', 'an AI helper that takes several steps by itself to finish a job'],
  [/\bAPIs?\b/, 'API', 'a way for one program to talk to another'],
  [/\bMCP\b/, 'MCP', 'a standard plug that connects an AI helper to other tools'],
  [/\btokens?\b/i, 'Token', 'for an AI, a small piece of text; use is counted and paid for in them'],
  [/\bcontext window/i, 'Context window', 'how much an AI can keep in mind at once'],
  [/\b(?:rate|usage) limit/i, 'Usage limit', 'a cap on how much you may use something in a set time'],
  [/\bopen.source/i, 'Open source', 'software whose recipe anyone may read and change'],
  [/\b(?:CLI|TUI)\b/, 'CLI or TUI', 'a program that you use by typing in a text window'],
  [/\bIDEs?\b/, 'IDE', 'the app in which programmers write code'],
  [/\bGPUs?\b/i, 'GPU', 'a chip that does many sums at once, used for games and AI'],
  [/\bVRAM\b/i, 'VRAM', "a graphics chip's own memory"],
  [/\bquant(?:s|iz\w+)\b/i, 'Quantized', 'shrunk to fit a smaller computer, at some cost in quality'],
  [/\binference\b/i, 'Inference', 'running an AI to get an answer'],
  [/\bRAG\b/, 'RAG', 'letting an AI look things up before it answers'],
  [/\bbenchmarks?\b/i, 'Benchmark', 'a standard test for comparing things'],
  [/\bhallucinat/i, 'Hallucination', 'when an AI makes something up'],
  [/\bvibe.?cod/i, 'Vibe coding', 'letting an AI write a program without reading the code closely'],
  [/\bsandbox/i, 'Sandbox', 'a fenced-off place where a program can do no harm'],
  [/\b(?:PRs?|pull requests?)\b/, 'Pull request (PR)', 'a suggested change to some code'],
  [/\brepo(?:s|sitory)?\b/i, 'Repo', "the folder that holds a project's code"],
  [/\blatency\b/i, 'Latency', 'the wait before something answers'],
  [/\bIPO\b/, 'IPO', 'the first sale of shares in a company to the public'],
  [/\bAGI\b/, 'AGI', 'an AI that could do most thinking jobs as well as a person'],
  [/\br\/\w/, 'r/name', 'a group on Reddit'],
  [/\bHacker News\b/, 'Hacker News', 'a site where people who work with computers share links and vote on them'],
];

/** Quotes cannot be reworded, so the jargon in them is explained instead. */
export function glossaryFor(markdown: string): string {
  const text = markdown.replace(/\]\([^)]*\)/g, ']');
  const used = WORDS.filter(([cue]) => cue.test(text)).slice(0, MOST_WORDS);
  return titled(
    'Words to know (our explanations, not from the posts):',
    bullets(used.map(([, word, meaning]) => `**${word}**: ${meaning}.`)),
  );
}
