-- Saved quotes. body is the whole quote, kept as a transaction's is. Only policy is ever updated, and only once.
CREATE TABLE quotes (
    id             INTEGER PRIMARY KEY,
    number         TEXT NOT NULL UNIQUE,
    agent          TEXT NOT NULL,
    expires        TEXT NOT NULL,
    policy         TEXT REFERENCES policies (number),
    search         TEXT NOT NULL,
    summary        TEXT NOT NULL,
    actor          TEXT NOT NULL,
    request_key    TEXT,
    request_digest TEXT NOT NULL,
    body           TEXT NOT NULL,
    UNIQUE (actor, request_key)
);
CREATE INDEX quotes_by_agent ON quotes (agent, id);
