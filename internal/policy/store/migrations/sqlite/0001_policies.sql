CREATE TABLE ratebook_migrations (
    version INTEGER PRIMARY KEY
);

-- An index of the transactions, for lists. Each transaction rewrites its policy's row.
CREATE TABLE policies (
    id      INTEGER PRIMARY KEY,
    number  TEXT NOT NULL UNIQUE,
    program TEXT NOT NULL,
    agent   TEXT NOT NULL,
    status  TEXT NOT NULL,
    waiting TEXT NOT NULL,
    search  TEXT NOT NULL,
    summary TEXT NOT NULL
);
CREATE INDEX policies_by_agent ON policies (agent, id);
CREATE INDEX policies_by_status ON policies (status, id);
CREATE INDEX policies_waiting ON policies (id) WHERE waiting <> '';

-- The record. body is the whole transaction as JSON; the other columns repeat parts of it for queries.
CREATE TABLE transactions (
    number         TEXT NOT NULL REFERENCES policies (number),
    seq            INTEGER NOT NULL,
    kind           TEXT NOT NULL,
    effective      TEXT NOT NULL,
    amount         TEXT NOT NULL,
    edition_hash   TEXT NOT NULL,
    actor          TEXT NOT NULL,
    made_at        TEXT NOT NULL,
    request_key    TEXT,
    request_digest TEXT NOT NULL,
    body           TEXT NOT NULL,
    PRIMARY KEY (number, seq),
    UNIQUE (actor, request_key)
);

CREATE TABLE suspensions (
    id   INTEGER PRIMARY KEY,
    body TEXT NOT NULL
);

CREATE TABLE lifts (
    suspension INTEGER PRIMARY KEY REFERENCES suspensions (id),
    actor      TEXT NOT NULL,
    made_at    TEXT NOT NULL
);

CREATE TRIGGER transactions_no_update BEFORE UPDATE ON transactions
BEGIN SELECT RAISE(ABORT, 'the table transactions is append-only'); END;
CREATE TRIGGER transactions_no_delete BEFORE DELETE ON transactions
BEGIN SELECT RAISE(ABORT, 'the table transactions is append-only'); END;
CREATE TRIGGER suspensions_no_update BEFORE UPDATE ON suspensions
BEGIN SELECT RAISE(ABORT, 'the table suspensions is append-only'); END;
CREATE TRIGGER suspensions_no_delete BEFORE DELETE ON suspensions
BEGIN SELECT RAISE(ABORT, 'the table suspensions is append-only'); END;
CREATE TRIGGER lifts_no_update BEFORE UPDATE ON lifts
BEGIN SELECT RAISE(ABORT, 'the table lifts is append-only'); END;
CREATE TRIGGER lifts_no_delete BEFORE DELETE ON lifts
BEGIN SELECT RAISE(ABORT, 'the table lifts is append-only'); END;
