import { Client, Connection } from '@temporalio/client';
import { SetupError } from '../domain/errors.ts';
import { dataConverter } from './codec.ts';
import { lastLogLine } from './embedded/processes.ts';
import { reviveService, uiAddress } from './embedded/service.ts';
import { type Ports, readState, serviceFiles } from './embedded/state.ts';
import type { Surroundings } from './surroundings.ts';
import { configuredTarget, embeddedTarget } from './temporal-target.ts';

/** A connection to the Temporal in use, embedded or not. */
export interface Cluster {
  client: Client;
  surroundings: Surroundings;
  address: string;
  /** Null unless it is the embedded server. */
  ui: string | null;
  embedded: boolean;
  /** Restarts an embedded server or worker that has died. It rejects when waiting any longer is pointless. */
  revive(): Promise<void>;
  close(): Promise<void>;
}

const CONNECT_TIMEOUT_MS = { embedded: 30_000, other: 4000 };
const CRASH_LOOP = { revivals: 5, withinMs: 20_000 };

const isLoopback = (address: string) => /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/i.test(address);

function reviver(surroundings: Surroundings, ports: Ports): () => Promise<void> {
  let revivals: number[] = [];
  return async () => {
    const outcome = await reviveService(surroundings);
    if (outcome === 'stopped' || readState(surroundings.folders).ports?.grpc !== ports.grpc) {
      throw new SetupError(
        'The background service was stopped or moved. The run is kept: the same command picks it up again.',
      );
    }
    if (outcome === 'running') return;
    surroundings.notify('The background service had died, and was restarted.');
    revivals = [...revivals.filter((time) => Date.now() - time < CRASH_LOOP.withinMs), Date.now()];
    if (revivals.length >= CRASH_LOOP.revivals) {
      const { workerLog } = serviceFiles(surroundings.folders);
      throw new SetupError(`The background worker keeps ending: ${lastLogLine(workerLog)}\nIts log is ${workerLog}.`);
    }
  };
}

/** `ports` are the embedded server's; without them the settings name the cluster. */
export async function connectCluster(surroundings: Surroundings, ports: Ports | null): Promise<Cluster> {
  const { connectionOptions, namespace } = ports
    ? embeddedTarget(ports.grpc)
    : await configuredTarget(surroundings.settings);
  const { address } = connectionOptions;
  let connection: Connection;
  try {
    connection = await Connection.connect({
      ...connectionOptions,
      connectTimeout: CONNECT_TIMEOUT_MS[ports ? 'embedded' : 'other'],
      channelArgs: {
        // grpc-js would send even loopback through HTTPS_PROXY, and hang.
        ...(isLoopback(address) && { 'grpc.enable_http_proxy': 0 }),
        'grpc.initial_reconnect_backoff_ms': 100,
        'grpc.max_reconnect_backoff_ms': 500,
      },
    });
  } catch {
    throw new SetupError(
      ports
        ? `The embedded Temporal at ${address} does not answer. Run \`last30days service stop\` and try again.`
        : `Temporal at ${address} is unreachable or refused us. Check TEMPORAL_ADDRESS and any key or certificate, or unset it to use the embedded server.`,
    );
  }
  return {
    client: new Client({ connection, namespace, dataConverter }),
    surroundings,
    address,
    ui: ports && uiAddress(ports),
    embedded: ports !== null,
    revive: ports ? reviver(surroundings, ports) : async () => {},
    close: () => connection.close(),
  };
}
