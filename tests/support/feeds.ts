import { DAY } from './made-up-web.ts';

const THINGS = ['kiln', 'harbour', 'orchard', 'glacier', 'loom', 'beacon', 'canal', 'meadow', 'quarry', 'windmill'];
const TASKS = ['Measuring', 'Repairing', 'Mapping', 'Funding', 'Painting', 'Automating'];

/** Made-up entries whose titles are not near each other's, for n from 0 to 59. */
export function entryOf(n, changes = {}) {
  const [thing, task] = [THINGS[n % THINGS.length], TASKS[Math.floor(n / THINGS.length)]];
  return {
    title: `${task} the old ${thing} again`,
    url: `https://articles.example.com/${n}`,
    date: `${DAY}T09:00:00Z`,
    text: `We spent the spring on the ${thing}, and this is what the work taught us about it.`,
    ...changes,
  };
}

export const entriesFrom = (first, count) => Array.from({ length: count }, (_, index) => entryOf(first + index));

export function rssOf(title, entries) {
  const items = entries.map(
    (entry) =>
      `<item><title><![CDATA[${entry.title}]]></title><link>${entry.url}</link><pubDate>${new Date(entry.date).toUTCString()}</pubDate><description><![CDATA[${entry.text}]]></description></item>`,
  );
  return `<?xml version="1.0"?><rss version="2.0"><channel><title>${title}</title>${items.join('')}</channel></rss>`;
}

export const feedReply = (title, entries) => ({ headers: { 'content-type': 'text/xml' }, body: rssOf(title, entries) });

export const pageReply = (body) => ({ headers: { 'content-type': 'text/html' }, body: `<!doctype html>${body}` });
