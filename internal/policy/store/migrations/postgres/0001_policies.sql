CREATE TABLE ratebook_migrations (
    version INTEGER PRIMARY KEY
);

-- An index of the transactions, for lists. Each transaction rewrites its policy's row.
CREATE TABLE policies (
    id      BIGINT PRIMARY KEY,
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
    id   BIGINT PRIMARY KEY,
    body TEXT NOT NULL
);

CREATE TABLE lifts (
    suspension BIGINT PRIMARY KEY REFERENCES suspensions (id),
    actor      TEXT NOT NULL,
    made_at    TEXT NOT NULL
);

CREATE FUNCTION ratebook_append_only() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the table % is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON transactions
    FOR EACH STATEMENT EXECUTE FUNCTION ratebook_append_only();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON suspensions
    FOR EACH STATEMENT EXECUTE FUNCTION ratebook_append_only();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON lifts
    FOR EACH STATEMENT EXECUTE FUNCTION ratebook_append_only();
