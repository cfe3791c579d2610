import type { Kept } from '../domain/kept.ts';
import type { AnyReport } from '../domain/report.ts';
import type { Dependencies } from './dependencies.ts';
import { digestActivities } from './digest.ts';
import { compute } from './heartbeat.ts';
import { keepReport } from './keep-report.ts';
import { modelActivities } from './models.ts';
import { planningActivities } from './planning.ts';
import { rankingActivities } from './ranking.ts';
import { resolutionActivities } from './resolution.ts';
import { retrievalActivities } from './retrieval.ts';
import { watchActivities } from './watch.ts';

export function createActivities(dependencies: Dependencies) {
  return {
    ...planningActivities(dependencies),
    ...resolutionActivities(dependencies),
    ...retrievalActivities(dependencies),
    ...rankingActivities(dependencies),
    ...modelActivities(dependencies),
    ...watchActivities(dependencies),
    ...digestActivities(dependencies),

    render({
      report,
      saveFile,
      suffix,
    }: {
      report: AnyReport;
      saveFile: boolean;
      suffix: string | null;
    }): Promise<Kept> {
      const folder = saveFile ? dependencies.folders.library : null;
      return compute(() => keepReport(report, { folder, suffix, library: dependencies.library }));
    },
  };
}

export type Activities = ReturnType<typeof createActivities>;
