import { z } from 'zod';
import { FetchFailure, type HttpReply } from '../../domain/http.ts';
import { listAt, readPage, valueAt } from '../shared/entries.ts';
import { address, date, text } from '../shared/fields.ts';
import { periodFor, plainQuery, urlWith } from '../shared/queries.ts';
import type { Page, Route, SearchQuery } from '../source.ts';
import { webPost, withSites } from './results.ts';

const LABEL = 'SearXNG';
const PERIODS = { day: 1, week: 7, month: 31, year: 365 };

const resultSchema = z.object({ url: address, title: text, content: text, publishedDate: date });

const classify = (reply: HttpReply): FetchFailure | undefined =>
  reply.status === 403
    ? new FetchFailure('auth-failed', 'Your SearXNG refuses to answer in JSON (403).', {
        fixHint: 'Add json to search.formats in its settings.yml.',
      })
    : undefined;

function readResults(json: unknown, query: SearchQuery): Page {
  const list = listAt(LABEL, json, 'results');
  if (list.length === 0 && valueAt(json, 'unresponsive_engines.0')) {
    throw new FetchFailure('unreachable', 'Your SearXNG found nothing, and some of its engines did not answer.', {
      fixHint: 'Its /stats page shows which engines fail.',
    });
  }
  return readPage(LABEL, list, resultSchema, (result) =>
    webPost({ url: result.url, title: result.title, body: result.content, published: result.publishedDate }, query),
  );
}

export const searxngRoute: Route = {
  name: 'searxng',
  needs: ['LAST30DAYS_SEARXNG_URL'],
  price: 0,
  search(query, { http, settings, now }) {
    const base = settings.LAST30DAYS_SEARXNG_URL?.replace(/(?:\/search)?\/?$/, '');
    // To SearXNG a leading ! picks an engine, or redirects the search to another site.
    const words = plainQuery(query.text).replace(/(^| )!+/g, '$1');
    const url = urlWith(`${base}/search`, {
      q: withSites(words, query.domains),
      format: 'json',
      time_range: periodFor(query.window, now, PERIODS),
    });
    return http.request({ url, pace: { concurrency: 4 }, classify }, (reply) => readResults(reply.json(), query));
  },
};
