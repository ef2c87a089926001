-- One row, which a server rewrites to learn whether the database can be written.
CREATE TABLE trial_write (
    id     INTEGER PRIMARY KEY,
    filler BYTEA NOT NULL
);
