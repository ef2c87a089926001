-- Only the SHA-256 of a key or of a sign-in's token is kept.
CREATE TABLE access_keys (
    id         INTEGER PRIMARY KEY,
    name       TEXT NOT NULL,
    role       TEXT NOT NULL,
    hash       TEXT NOT NULL UNIQUE,
    created_at TEXT NOT NULL,
    revoked_at TEXT NOT NULL DEFAULT ''
);

CREATE TABLE sign_ins (
    hash       TEXT PRIMARY KEY,
    access_key INTEGER NOT NULL REFERENCES access_keys (id),
    expires_at TEXT NOT NULL
);
