import { keepEdition } from '../activities/keep-edition.ts';
import type { Edition } from '../domain/edition.ts';
import type { Cluster } from './cluster.ts';

/** Another cluster's worker has a disk of its own, so the client saves a copy. */
export const keepEditionHere = ({ embedded, surroundings }: Cluster, edition: Edition): Edition =>
  embedded ? edition : keepEdition(edition, surroundings.folders.library);
