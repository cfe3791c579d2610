import { SetupError } from '../domain/errors.ts';
import type { Cluster } from './cluster.ts';
import { ensureService } from './embedded/service.ts';
import { type Surroundings, usesEmbeddedTemporal } from './surroundings.ts';

/** Connects to Temporal, starting the embedded one if need be. The SDK is slow to load, so only this loads it. */
export async function openCluster(surroundings: Surroundings): Promise<Cluster> {
  const starting = usesEmbeddedTemporal(surroundings) ? ensureService(surroundings) : null;
  const [ports, { connectCluster }] = await Promise.all([starting, import('./cluster.ts')]);
  return connectCluster(surroundings, ports);
}

export async function withCluster<T>(surroundings: Surroundings, work: (cluster: Cluster) => Promise<T>): Promise<T> {
  const cluster = await openCluster(surroundings);
  try {
    return await work(cluster);
  } catch (error) {
    if ((error as Error).name !== 'NamespaceNotFoundError') throw error;
    const { namespace } = cluster.client.options;
    throw new SetupError(
      `Temporal at ${cluster.address} has no namespace "${namespace}". Create it, or correct TEMPORAL_NAMESPACE.`,
    );
  } finally {
    await cluster.close();
  }
}
