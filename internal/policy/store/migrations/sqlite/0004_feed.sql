-- building is the start of the address, which the store fills in. ends is the end of the latest term.
ALTER TABLE policies ADD COLUMN building TEXT NOT NULL DEFAULT '';
ALTER TABLE policies ADD COLUMN ends TEXT NOT NULL DEFAULT '';
UPDATE policies SET ends = summary ->> 'end';
CREATE INDEX policies_by_building ON policies (building, id);
CREATE INDEX policies_by_end ON policies (ends, id) WHERE status = 'bound';

-- The transactions of all policies, in the order in which they were committed.
CREATE TABLE feed (
    id     INTEGER PRIMARY KEY,
    number TEXT NOT NULL,
    seq    INTEGER NOT NULL,
    UNIQUE (number, seq)
);
INSERT INTO feed (number, seq) SELECT number, seq FROM transactions ORDER BY rowid;

CREATE TRIGGER transactions_feed AFTER INSERT ON transactions
BEGIN INSERT INTO feed (number, seq) VALUES (NEW.number, NEW.seq); END;

CREATE TRIGGER feed_no_update BEFORE UPDATE ON feed
BEGIN SELECT RAISE(ABORT, 'the table feed is append-only'); END;
CREATE TRIGGER feed_no_delete BEFORE DELETE ON feed
BEGIN SELECT RAISE(ABORT, 'the table feed is append-only'); END;
CREATE TRIGGER feed_no_replace BEFORE INSERT ON feed
WHEN EXISTS (SELECT 1 FROM feed WHERE id = NEW.id)
  OR EXISTS (SELECT 1 FROM feed WHERE number = NEW.number AND seq = NEW.seq)
BEGIN SELECT RAISE(ABORT, 'the table feed is append-only'); END;
