import { z } from 'zod';
import type { FetchFailure, HttpReply } from '../../domain/http.ts';
import { listAt, readPage } from '../shared/entries.ts';
import { address, date, text } from '../shared/fields.ts';
import { plainQuery } from '../shared/queries.ts';
import { keyRefusals, noCredit, ownWords } from '../shared/refusals.ts';
import type { Route } from '../source.ts';
import { webPost, withSites } from './results.ts';

const LABEL = 'Serper';
const KEY = 'SERPER_API_KEY';
/** An estimate, on the high side: a search takes one credit, whose price depends on the pack bought. */
const SEARCH_USD = 0.002;

const resultSchema = z.object({ link: address, title: text, snippet: text, date });

const americanDate = (day: string): string => day.replace(/^(\d+)-(\d+)-(\d+)$/, '$2/$3/$1');

const classify = (reply: HttpReply): FetchFailure | undefined =>
  reply.status === 400 && /credits/i.test(ownWords(reply)) ? noCredit(LABEL, reply) : keyRefusals(LABEL, KEY)(reply);

export const serperRoute: Route = {
  name: 'serper',
  needs: [KEY],
  price: SEARCH_USD,
  search(query, { http, settings }) {
    const { window } = query;
    return http.request(
      {
        url: 'https://google.serper.dev/search',
        headers: { 'x-api-key': settings[KEY] ?? '' },
        // No `num`: a free account is refused more than the default ten.
        json: {
          q: withSites(plainQuery(query.text), query.domains),
          ...(window && { tbs: `cdr:1,cd_min:${americanDate(window.from)},cd_max:${americanDate(window.to)}` }),
        },
        charge: { maxUsd: SEARCH_USD },
        pace: { concurrency: 5 },
        classify,
      },
      (reply) =>
        readPage(LABEL, listAt(LABEL, reply.json(), 'organic'), resultSchema, (result) =>
          webPost({ url: result.link, title: result.title, body: result.snippet, published: result.date }, query),
        ),
    );
  },
};
