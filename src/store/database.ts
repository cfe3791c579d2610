import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'libsql';
import { codeOf, SetupError } from '../domain/errors.ts';

export const IN_MEMORY = ':memory:';
const WAL_RETRY_MS = 10;

/** libsql aborts the process on a boolean or an undefined, so neither is allowed. */
type Value = string | number | null | Buffer;

export interface Layout {
  /** Entry N takes a database from version N to N + 1. A released one never changes. */
  migrations: readonly string[];
  /** How long to wait for another writer. */
  busyMs: number;
  /** Whether a commit must outlive a power cut, and not only a killed process. */
  durable: boolean;
}

export const isDamaged = (error: unknown): boolean => /^SQLITE_(?:CORRUPT|NOTADB)/.test(String(codeOf(error)));

/** One SQLite file at its newest version, which several processes may use at once. */
export class Connection {
  readonly #db: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(path: string, layout: Layout) {
    if (path !== IN_MEMORY) createPrivately(path);
    this.#db = new Database(path);
    try {
      this.#db.exec(`PRAGMA busy_timeout = ${layout.busyMs}`);
      // Before anything is written, so that a newer file stays as it is.
      const version = this.#version(path, layout);
      this.#useWal(Date.now() + layout.busyMs);
      this.#db.exec(`PRAGMA synchronous = ${layout.durable ? 'FULL' : 'NORMAL'}; PRAGMA foreign_keys = ON`);
      if (version < layout.migrations.length) this.#migrate(path, layout);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#prepared(sql).all(values) as Row[];
  }

  /** Returns the id of the row that it inserted. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.#prepared(sql).run(values).lastInsertRowid);
  }

  /** Takes the write lock first: a reader that upgrades fails at once instead of waiting its turn. */
  transaction(work: () => void): void {
    this.#db.exec('BEGIN IMMEDIATE');
    try {
      work();
      this.#db.exec('COMMIT');
    } catch (error) {
      if (this.#db.inTransaction) this.#db.exec('ROLLBACK');
      throw error;
    }
  }

  close(): void {
    this.#statements.clear();
    if (this.#db.open) this.#db.close();
  }

  #prepared(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #version(path: string, { migrations }: Layout): number {
    const version =
      this.all<{ user_version: number }>('SELECT user_version FROM pragma_user_version')[0]?.user_version ?? 0;
    if (version <= migrations.length) return version;
    throw new SetupError(
      `${path} was written by a newer last30days (format ${version}; this one reads up to ${migrations.length}) and was left untouched. Upgrade last30days to use it.`,
    );
  }

  /** SQLite does not apply the busy timeout to this switch, which two first runs may attempt together. */
  #useWal(untilMs: number): void {
    for (;;) {
      try {
        this.#db.exec('PRAGMA journal_mode = WAL');
        return;
      } catch (error) {
        if (!String(codeOf(error)).startsWith('SQLITE_BUSY') || Date.now() > untilMs) throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAL_RETRY_MS);
      }
    }
  }

  #migrate(path: string, layout: Layout): void {
    this.transaction(() => {
      // Read again under the lock, since another process may have migrated meanwhile.
      for (const migration of layout.migrations.slice(this.#version(path, layout))) this.#db.exec(migration);
      this.#db.exec(`PRAGMA user_version = ${layout.migrations.length}`);
    });
  }
}

/** SQLite gives its side files the mode of this one. An existing file is not opened: closing it would drop our locks. */
function createPrivately(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(path, '', { flag: 'wx', mode: 0o600 });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}
