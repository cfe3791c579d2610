import type { Item } from '../domain/item.ts';
import { distinct } from './lists.ts';
import type { Scored } from './scores.ts';
import type { Bearing } from './subject.ts';

const WHERE: Record<Bearing['where'], string> = {
  title: 'on topic in its title',
  text: 'mentions the topic in its text',
  community: "posted in the topic's community",
  author: "from the topic's own account",
  part: 'has only part of the topic',
  nowhere: 'never names the topic',
};
const HIGH = { engagement: 0.6, echo: 0.6, freshness: 0.9 };
const LOW = { engagement: 0.25, substance: 0.3 };

function reception(item: Item, engagement: number | null): string {
  if (engagement === null) return 'engagement unknown';
  const level = engagement >= HIGH.engagement ? 'high' : engagement < LOW.engagement ? 'little' : 'some';
  const [name, count] = Object.entries(item.engagement).find(([, value]) => Number.isInteger(value)) ?? [];
  return `${level} engagement${name ? ` (${count?.toLocaleString('en-US')} ${name})` : ''}`;
}

/** Why a candidate ranks where it does, in a few words. */
export function explain(
  group: readonly [Scored, ...Scored[]],
  bearing: Bearing,
  engagement: number | null,
  freshness: number,
): string {
  const [lead] = group;
  const sources = distinct(group.map(({ item }) => item.source)).length;
  const reasons = [
    lead.item.metadata.background && 'background, so listed last',
    WHERE[bearing.where],
    !bearing.isNamed && 'capped at 30',
    reception(lead.item, engagement),
    sources > 1 ? `on ${sources} sources` : group.length > 1 && `posted ${group.length} times`,
    lead.echo >= HIGH.echo && 'echoed by other posts',
    lead.substance <= LOW.substance && 'a repost, reply or chatter',
    freshness >= HIGH.freshness && 'recent',
  ];
  return reasons.filter(Boolean).join('; ');
}
