import { InputError } from './errors.ts';
import { nearest } from './nearest.ts';
import { quoted } from './quoting.ts';
import type { Catalog, SourceInfo } from './source-info.ts';

const squeezed = (name: string): string => name.toLowerCase().replace(/[\s._-]/g, '');

/** By name, alias or label, in any letter case and spacing. */
export function findSource(name: string, catalog: Catalog): SourceInfo | undefined {
  const wanted = squeezed(name);
  return catalog.find((source) =>
    [source.name, source.label, ...source.aliases].some((own) => squeezed(own) === wanted),
  );
}

export function sourceNamed(name: string, catalog: Catalog): string {
  const source = findSource(name, catalog);
  if (source) return source.name;
  const near = nearest(
    squeezed(name),
    catalog.flatMap((known) => [known.name, ...known.aliases]),
  );
  const guess = near ? ` Did you mean "${findSource(near, catalog)?.name}"?` : '';
  const names = catalog.map((known) => known.name).join(', ');
  throw new InputError(`There is no source named ${quoted(name)}.${guess} The sources are ${names}.`);
}
