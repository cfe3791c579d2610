export type { CallerPlan, ComparisonOptions, Place, ResearchOptions, WaitOptions } from './api/options.ts';
export { RunPausedError } from './api/paused.ts';
export {
  ask,
  awaitReport,
  cancelRun,
  compare,
  research,
  resumeRun,
  startComparison,
  startResearch,
} from './api/runs.ts';
export type { Answer } from './briefs/answer.ts';
export { renderHtml } from './briefs/html/page.ts';
export { render } from './briefs/render.ts';
export type { Depth } from './domain/depth.ts';
export { InputError, RunFailedError, SetupError } from './domain/errors.ts';
export type { Item } from './domain/item.ts';
export type { QueryPlan } from './domain/plan.ts';
export type { AnyReport, Candidate, Cluster, ComparisonReport, Report } from './domain/report.ts';
export { isComparison } from './domain/report.ts';
export type { Style } from './domain/request.ts';
export type { Progress } from './domain/runs.ts';
export type { InputRow } from './domain/schemas/input.ts';
export type { SourceStatus, Trouble } from './domain/status.ts';
export type { Targets } from './domain/targets.ts';
export type { Usage } from './domain/usage.ts';
export { dataConverter } from './runtime/codec.ts';
