/** The library's versions, from 1. Add a sample of each new one to tests/store/fixtures. */
export const LIBRARY_MIGRATIONS = [
  `CREATE TABLE runs (
     id INTEGER PRIMARY KEY,
     run_id TEXT NOT NULL UNIQUE,
     topic TEXT NOT NULL,
     generated_at TEXT NOT NULL,
     range_from TEXT NOT NULL,
     range_to TEXT NOT NULL,
     posts INTEGER NOT NULL,
     mock INTEGER NOT NULL,
     path TEXT
   );
   CREATE INDEX runs_by_time ON runs (generated_at);

   CREATE TABLE reports (
     run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
     brief TEXT NOT NULL,
     report TEXT NOT NULL
   );

   CREATE TABLE findings (
     id INTEGER PRIMARY KEY,
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     url TEXT NOT NULL,
     source TEXT NOT NULL,
     date TEXT NOT NULL,
     title TEXT NOT NULL,
     text TEXT NOT NULL
   );
   CREATE INDEX findings_by_run ON findings (run);

   CREATE VIRTUAL TABLE finding_words USING fts5 (
     title, text, topic, content = '', contentless_delete = 1, tokenize = 'porter unicode61 remove_diacritics 2'
   );
   CREATE TRIGGER finding_deleted AFTER DELETE ON findings BEGIN
     DELETE FROM finding_words WHERE rowid = old.id;
   END;`,
] as const;
