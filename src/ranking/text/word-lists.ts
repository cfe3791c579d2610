const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Words that say what kind of answer is wanted rather than what it is about. */
export const GENERIC_WORDS = setOf(`advice ai alternative alternatives best case cases community compare comparison
current difference discussion example examples experience experiences explained get good guide happening help ideas
latest like make month new news opinion opinions people practices reaction reactions recent recommendations review
reviews say saying success techniques think thoughts tips today tool tools top trends tricks tutorial update updates
use used users using way ways week work works worth year build install learn run set setup write`);

/** Names that are also everyday words, so that only their capital letter or their company tells which is meant. */
export const EVERYDAY_NAMES = setOf(`amazon angular apple arc arm astro bolt brave bun chrome comet copilot crystal
cursor dart discord edge electron elm express flask flutter ghost go grok helix java kindle linear lovable make meta
mint nest next node nothing notion obsidian opera oracle pandas perplexity python rails react remix render ring ruby rust
safari shell signal slack snowflake solid spark spring square steam stripe swift switch target teams telegram threads
unity vault warp windows windsurf zoom`);

/** Each group is one thing under several spellings. */
export const SPELLINGS: readonly (readonly string[])[] = [
  ['artificial intelligence', 'ai'],
  ['machine learning', 'ml'],
  ['large language model', 'llm'],
  ['virtual reality', 'vr'],
  ['united states', 'us', 'usa', 'u s'],
  ['united kingdom', 'uk', 'britain', 'british'],
  ['european union', 'eu'],
  ['javascript', 'js'],
  ['kubernetes', 'k8s'],
  ['postgresql', 'postgres'],
  ['go', 'golang'],
  ['c++', 'cpp'],
  ['c#', 'csharp'],
  ['.net', 'dotnet'],
  ['bitcoin', 'btc'],
];

/** Words that posts on any story have, so that sharing them means nothing. */
export const FILLER_WORDS =
  setOf(`actually ai anyone ask based best better build built get got help hn like made make need new
one open source really rt show thing think tried use using want way work`);
