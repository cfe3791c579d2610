// A user's program. The check compiles it against the installed package and runs it.
import { type CallerPlan, type Report, render, research } from 'last30days';
import planSchema from 'last30days/schemas/plan.json' with { type: 'json' };

const plan: CallerPlan = { subqueries: [{ search_query: 'quillbase', sources: ['hackernews'] }] };
const report: Report = await research('quillbase', { plan, mock: true });

// @ts-expect-error The types must be real, and not `any`.
export const wrong: number = report.ranked_candidates[0].title;

console.log(
  JSON.stringify({
    sources: Object.keys(report.items_by_source),
    brief: render(report, 'brief'),
    required: planSchema.required,
  }),
);
