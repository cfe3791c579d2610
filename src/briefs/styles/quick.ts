import { asSentence } from '../../domain/quoting.ts';
import type { Draft } from '../draft.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { blocks, inert, numbered, paragraph, titled } from '../markdown.ts';
import { postLine, speakerLink, titleOf, wordsOf } from '../parts/cite.ts';
import { marketsBlock } from '../parts/odds.ts';
import { leadsOf, mattersRaised } from '../parts/summary.ts';
import { writtenOr } from '../parts/written.ts';

const TOP = 5;

function gist(evidence: Evidence, { quotes }: Draft): string[] {
  const [first] = evidence.stories;
  if (!first) return [];
  const quote = quotes.use(quotes.from(first.threads));
  return [
    `The top story: **${inert(asSentence(titleOf(first.lead.lead)))}**`,
    quote ? `From ${speakerLink(quote.voice)}: ${wordsOf(quote)}` : '',
    mattersRaised(evidence),
  ];
}

export function quick(evidence: Evidence, draft: Draft): string {
  const top = leadsOf(evidence.stories.slice(0, TOP));
  return blocks(
    'What I learned:',
    paragraph(...writtenOr(draft, 'summary', () => gist(evidence, draft))),
    marketsBlock(evidence, draft.eli5),
    titled(
      top.length === TOP ? 'The top five:' : 'The posts:',
      numbered(top.map((entry) => postLine(entry, draft.eli5))),
    ),
  );
}
