import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openLibrary } from '../src/store/library.ts';
import { reportOf } from '../tests/store/reports.ts';

const RUNS = 1000;
const CANDIDATES = 40;
const VOCABULARY = 20_000;
const REPEATS = 5;
const RESULTS = 20;
/** A word's number is its rank by frequency, so `w1` is in nearly every post. */
const QUERIES = {
  'a rare word': 'w9000',
  'the commonest word': 'w1',
  'three common words': 'w1 w2 w3',
  'a phrase of common words': '"w1 w2"',
  'no match': 'absent',
};

export interface LibraryFigures {
  runs: number;
  candidates: number;
  /** The median time to save a run. */
  saveMs: number;
  /** The slowest query's median time to open the library, search it and close it. */
  searchMs: number;
  searches: { query: string; hits: number; ms: number }[];
}

function medianMs(works: (() => void)[]): number {
  const times = works.map((work) => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Number(times.sort((a, b) => a - b)[Math.floor(times.length / 2)]?.toFixed(1));
}

/** Seeded text whose words follow Zipf's law, as real ones do. */
function writer(): (words: number) => string {
  let state = 1;
  const word = (): string => {
    state = (state * 48_271) % 2_147_483_647;
    return `w${Math.floor(VOCABULARY ** (state / 2_147_483_647))}`;
  };
  return (words) => Array.from({ length: words }, word).join(' ');
}

function fill(data: string): number {
  const text = writer();
  const library = openLibrary({ data });
  const saves = Array.from({ length: RUNS }, (_, run) => {
    const posts = Array.from({ length: CANDIDATES }, (_, index) => ({
      title: text(10),
      body: text(80),
      comment: text(40),
      url: `https://posts.test/${run}/${index}`,
    }));
    const [report, brief] = [reportOf({ run_id: `run-${run}`, topic: text(2) }, posts), text(500)];
    return () => library.save(report, brief);
  });
  const saveMs = medianMs(saves);
  library.close();
  return saveMs;
}

export function measureLibrarySearch(): LibraryFigures {
  const data = mkdtempSync(join(tmpdir(), 'last30days-bench-'));
  try {
    const saveMs = fill(data);
    const searches = Object.entries(QUERIES).map(([query, text]) => {
      let hits = 0;
      const search = (): void => {
        const library = openLibrary({ data });
        hits = library.search(text, RESULTS).length;
        library.close();
      };
      const ms = medianMs(Array(REPEATS).fill(search));
      return { query, hits, ms };
    });
    return {
      runs: RUNS,
      candidates: CANDIDATES,
      saveMs,
      searchMs: Math.max(...searches.map(({ ms }) => ms)),
      searches,
    };
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { runs, candidates, saveMs, searches } = measureLibrarySearch();
  console.log(`${runs} runs of ${candidates} posts. Saving one: ${saveMs} ms. Opening and searching:`);
  console.table(searches);
}
