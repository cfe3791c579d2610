import { render } from '../briefs/render.ts';
import { messageOf } from '../domain/errors.ts';
import { type Kept, withKept } from '../domain/kept.ts';
import type { AnyReport } from '../domain/report.ts';
import { fileStem, saveFile } from '../store/files.ts';
import type { Library } from '../store/library.ts';

export function saveMarkdown(report: AnyReport, folder: string, suffix: string | null): string {
  const stem = `${report.range_to}-${fileStem(report.topic, suffix)}`;
  return saveFile({ folder, stem, extension: 'md', runId: report.run_id, content: render(report, 'md') });
}

/** Saves a report as Markdown, when given a folder, and in the library's database. It is idempotent by run id. */
export function keepReport(
  report: AnyReport,
  place: { folder: string | null; suffix: string | null; library(): Library },
): Kept {
  const kept: Kept = { warnings: [] };
  try {
    if (place.folder) kept.path = saveMarkdown(report, place.folder, place.suffix);
  } catch (error) {
    kept.warnings.push(`The Markdown copy was not saved. ${messageOf(error)}`);
  }
  try {
    place.library().save(withKept(report, kept), render(report, 'brief'));
  } catch (error) {
    kept.warnings.push(`The run was not added to the library. ${messageOf(error)}`);
  }
  return kept;
}
