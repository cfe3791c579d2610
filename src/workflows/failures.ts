import { ApplicationFailure, CancelledFailure } from '@temporalio/workflow';

function chainOf(error: unknown): Error[] {
  return error instanceof Error ? [error, ...chainOf(error.cause)] : [];
}

/** What an activity or a child itself threw, under Temporal's wrappers. */
export function thrownBy(error: unknown): ApplicationFailure | undefined {
  return chainOf(error).find((link) => link instanceof ApplicationFailure);
}

/** The details that an activity or a child attached to its failure or its cancellation. */
export function detailsOf(error: unknown): unknown[] {
  return (thrownBy(error) ?? chainOf(error).find((link) => link instanceof CancelledFailure))?.details ?? [];
}

export function rootMessage(error: unknown): string {
  return (thrownBy(error) ?? chainOf(error).at(-1))?.message ?? String(error);
}
