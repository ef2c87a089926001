-- From this format on, transactions.body may hold its JSON as a Zstandard frame.

-- REPLACE deletes the rows that it conflicts with, and fires no delete trigger for them.
CREATE TRIGGER transactions_no_replace BEFORE INSERT ON transactions
WHEN EXISTS (SELECT 1 FROM transactions WHERE number = NEW.number AND seq = NEW.seq)
  OR EXISTS (SELECT 1 FROM transactions WHERE actor = NEW.actor AND request_key = NEW.request_key)
  OR EXISTS (SELECT 1 FROM transactions WHERE rowid = NEW.rowid)
BEGIN SELECT RAISE(ABORT, 'the table transactions is append-only'); END;
CREATE TRIGGER suspensions_no_replace BEFORE INSERT ON suspensions
WHEN EXISTS (SELECT 1 FROM suspensions WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'the table suspensions is append-only'); END;
CREATE TRIGGER lifts_no_replace BEFORE INSERT ON lifts
WHEN EXISTS (SELECT 1 FROM lifts WHERE suspension = NEW.suspension)
BEGIN SELECT RAISE(ABORT, 'the table lifts is append-only'); END;

-- One row, which a server rewrites to learn whether the database can be written.
CREATE TABLE trial_write (
    id     INTEGER PRIMARY KEY,
    filler BLOB NOT NULL
);
