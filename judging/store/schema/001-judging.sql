-- Version 1: who judged, and what they were shown, played and answered. No address is stored.

-- What the organiser has switched. A row gives way when contest.xml changes the same setting.
CREATE TABLE switches (
    name       TEXT PRIMARY KEY CHECK (name IN ('voting', 'invitations', 'uploads')),
    value      INTEGER NOT NULL,
    configured INTEGER NOT NULL -- What `settings` said at the time.
) STRICT, WITHOUT ROWID;

CREATE TRIGGER setting_added AFTER INSERT ON settings BEGIN
    DELETE FROM switches WHERE name = new.key AND configured <> new.value;
END;

CREATE TRIGGER setting_changed AFTER UPDATE ON settings BEGIN
    DELETE FROM switches WHERE name = new.key AND configured <> new.value;
END;

CREATE TABLE judges (
    id        INTEGER PRIMARY KEY AUTOINCREMENT, -- An erased judge's number is never reused.
    name      TEXT NOT NULL DEFAULT '',
    invited   INTEGER NOT NULL DEFAULT 0,
    excluded  INTEGER NOT NULL DEFAULT 0,
    joined_at INTEGER NOT NULL DEFAULT (unixepoch())
) STRICT;

CREATE TABLE tokens (
    hash      BLOB PRIMARY KEY, -- BLAKE2b-256 of the token.
    role      TEXT NOT NULL CHECK (role IN ('judge', 'entrant', 'organiser')),
    judge_id  INTEGER REFERENCES judges ON DELETE CASCADE,
    entry     TEXT COLLATE NOCASE,
    issued_at INTEGER NOT NULL DEFAULT (unixepoch())
) STRICT, WITHOUT ROWID;

CREATE INDEX tokens_of_judge ON tokens (judge_id);

CREATE TABLE pairs (
    id          INTEGER PRIMARY KEY,
    public_id   TEXT NOT NULL UNIQUE DEFAULT (hex(randomblob(11))),
    judge_id    INTEGER NOT NULL REFERENCES judges ON DELETE CASCADE,
    game_id     INTEGER NOT NULL REFERENCES games,
    left_level  INTEGER NOT NULL REFERENCES levels,
    right_level INTEGER NOT NULL REFERENCES levels,
    seed        INTEGER NOT NULL DEFAULT 0, -- The first of those issued, for both sides.
    dealt_at    INTEGER NOT NULL DEFAULT (unixepoch()),
    -- 'void' when a level left the judging before the judge had answered.
    answer      TEXT CHECK (answer IN ('left', 'right', 'both', 'neither', 'skip', 'void')),
    comment     TEXT,
    answered_at INTEGER
) STRICT;

CREATE UNIQUE INDEX no_pair_twice
    ON pairs (judge_id, min(left_level, right_level), max(left_level, right_level));
CREATE UNIQUE INDEX one_open_pair ON pairs (judge_id) WHERE answer IS NULL;
CREATE INDEX pairs_of_judge ON pairs (judge_id);
CREATE INDEX commented_pairs ON pairs (answered_at) WHERE comment IS NOT NULL;

-- Each was replayed by the server, which worked out its result.
CREATE TABLE plays (
    id        INTEGER PRIMARY KEY,
    pair_id   INTEGER NOT NULL REFERENCES pairs ON DELETE CASCADE,
    side      TEXT NOT NULL CHECK (side IN ('left', 'right')),
    seed      INTEGER NOT NULL,
    result    TEXT NOT NULL CHECK (result IN ('win', 'lose', 'open')),
    score     REAL NOT NULL,
    last_tick INTEGER NOT NULL,
    counts    INTEGER NOT NULL, -- It ended, or ran long enough for the level to count as played.
    played_at INTEGER NOT NULL DEFAULT (unixepoch()),
    actions   TEXT NOT NULL     -- A digit a tick: nil, up, left, down, right, use, escape from 0.
) STRICT;

CREATE INDEX plays_of_pair ON plays (pair_id, side, counts);

CREATE TABLE flags (
    pair_id    INTEGER NOT NULL REFERENCES pairs ON DELETE CASCADE,
    side       TEXT NOT NULL CHECK (side IN ('left', 'right')),
    reason     TEXT NOT NULL,
    flagged_at INTEGER NOT NULL DEFAULT (unixepoch()),
    PRIMARY KEY (pair_id, side)
) STRICT, WITHOUT ROWID;

-- Every vote. Those of excluded judges count for nothing.
CREATE VIEW votes AS
SELECT p.id AS pair_id, p.judge_id, j.excluded, p.game_id, p.left_level, p.right_level,
       p.answer AS choice, p.comment, p.answered_at
FROM pairs p CROSS JOIN judges j ON j.id = p.judge_id
WHERE p.answer IN ('left', 'right', 'both', 'neither');

-- ---- Tallies ----
-- Running sums over `pairs`, kept by the triggers below, so that dealing a pair and showing
-- progress never read the votes. Results are worked out from the votes themselves.

CREATE TABLE judge_tallies (
    judge_id  INTEGER PRIMARY KEY REFERENCES judges ON DELETE CASCADE,
    lefts     INTEGER NOT NULL DEFAULT 0,
    rights    INTEGER NOT NULL DEFAULT 0,
    boths     INTEGER NOT NULL DEFAULT 0,
    neithers  INTEGER NOT NULL DEFAULT 0,
    skips     INTEGER NOT NULL DEFAULT 0,
    last_seen INTEGER,
    votes     INTEGER AS (lefts + rights + boths + neithers)
) STRICT;

-- The next three leave out excluded judges.
CREATE TABLE level_tallies (
    level_id INTEGER PRIMARY KEY,
    shown    INTEGER NOT NULL,
    voted    INTEGER NOT NULL
) STRICT;

CREATE TABLE meeting_tallies (
    game_id        INTEGER NOT NULL,
    first_version  INTEGER NOT NULL, -- The lower id.
    second_version INTEGER NOT NULL,
    shown          INTEGER NOT NULL,
    PRIMARY KEY (game_id, first_version, second_version)
) STRICT, WITHOUT ROWID;

CREATE TABLE win_tallies (
    winner_version INTEGER NOT NULL,
    loser_version  INTEGER NOT NULL,
    wins           INTEGER NOT NULL,
    PRIMARY KEY (winner_version, loser_version)
) STRICT, WITHOUT ROWID;

-- A procedure: inserting a row adds a pair `shown` times and its answer `answered` times to those
-- three. -1 takes it away.
CREATE VIEW tally (left_level, right_level, answer, shown, answered) AS
SELECT NULL, NULL, NULL, NULL, NULL WHERE 0;

CREATE TRIGGER tally INSTEAD OF INSERT ON tally BEGIN
    INSERT INTO level_tallies
    SELECT id, new.shown, iif(new.answer IN ('left', 'right', 'both', 'neither'), new.answered, 0)
    FROM levels WHERE id IN (new.left_level, new.right_level)
    ON CONFLICT DO UPDATE SET shown = shown + excluded.shown, voted = voted + excluded.voted;

    INSERT INTO meeting_tallies
    SELECT a.game_id, min(a.version_id, b.version_id), max(a.version_id, b.version_id), new.shown
    FROM levels l JOIN jobs a ON a.id = l.job_id, levels r JOIN jobs b ON b.id = r.job_id
    WHERE new.shown <> 0 AND l.id = new.left_level AND r.id = new.right_level
    ON CONFLICT DO UPDATE SET shown = shown + excluded.shown;

    INSERT INTO win_tallies
    SELECT a.version_id, b.version_id, new.answered
    FROM levels w JOIN jobs a ON a.id = w.job_id, levels l JOIN jobs b ON b.id = l.job_id
    WHERE new.answer IN ('left', 'right')
      AND w.id = iif(new.answer = 'left', new.left_level, new.right_level)
      AND l.id = iif(new.answer = 'left', new.right_level, new.left_level)
    ON CONFLICT DO UPDATE SET wins = wins + excluded.wins;
END;

CREATE TRIGGER judge_joined AFTER INSERT ON judges BEGIN
    INSERT INTO judge_tallies (judge_id) VALUES (new.id);
END;

CREATE TRIGGER pair_dealt AFTER INSERT ON pairs BEGIN
    INSERT INTO tally SELECT new.left_level, new.right_level, new.answer, 1, 1
    FROM judges WHERE id = new.judge_id AND NOT excluded;

    UPDATE judge_tallies SET
        lefts = lefts + (new.answer IS 'left'), rights = rights + (new.answer IS 'right'),
        boths = boths + (new.answer IS 'both'), neithers = neithers + (new.answer IS 'neither'),
        skips = skips + (new.answer IS 'skip'), last_seen = new.dealt_at
    WHERE judge_id = new.judge_id;
END;

CREATE TRIGGER pair_answered AFTER UPDATE OF answer ON pairs WHEN old.answer IS NULL BEGIN
    INSERT INTO tally SELECT new.left_level, new.right_level, new.answer, 0, 1
    FROM judges WHERE id = new.judge_id AND NOT excluded;

    UPDATE judge_tallies SET
        lefts = lefts + (new.answer IS 'left'), rights = rights + (new.answer IS 'right'),
        boths = boths + (new.answer IS 'both'), neithers = neithers + (new.answer IS 'neither'),
        skips = skips + (new.answer IS 'skip'), last_seen = unixepoch()
    WHERE judge_id = new.judge_id;
END;

CREATE TRIGGER judge_excluded AFTER UPDATE OF excluded ON judges
WHEN new.excluded <> old.excluded BEGIN
    INSERT INTO tally
    SELECT left_level, right_level, answer, iif(new.excluded, -1, 1), iif(new.excluded, -1, 1)
    FROM pairs WHERE judge_id = new.id;
END;

CREATE TRIGGER judge_erased BEFORE DELETE ON judges WHEN NOT old.excluded BEGIN
    INSERT INTO tally SELECT left_level, right_level, answer, -1, -1
    FROM pairs WHERE judge_id = old.id;
END;
