-- Version 1: what was submitted, generated and checked. Times are seconds since 1970, UTC.

-- contest.xml's settings as last read; store.h lists the keys.
CREATE TABLE settings (
    key   TEXT PRIMARY KEY,
    value ANY NOT NULL
) STRICT, WITHOUT ROWID;

-- Rises whenever eligible_levels may have changed.
INSERT INTO settings VALUES ('revision', 0);

CREATE TABLE games (
    id       INTEGER PRIMARY KEY,
    name     TEXT NOT NULL UNIQUE,
    text     TEXT NOT NULL,
    levels   INTEGER NOT NULL DEFAULT 1, -- Slots for each entry; 0 once the game has left contest.xml.
    limits   TEXT NOT NULL DEFAULT '{}', -- JSON: what its jobs are to run under.
    title    TEXT,                       -- The organiser's words; NULL leaves them to the rules.
    goal     TEXT,
    controls TEXT,
    practice TEXT,                       -- A level's text.
    sprites  TEXT                        -- The absolute path of a folder of pictures.
) STRICT;

-- The organiser's words for a sprite in the judges' legend.
CREATE TABLE legends (
    game_id INTEGER NOT NULL REFERENCES games,
    sprite  TEXT NOT NULL,
    words   TEXT NOT NULL,
    PRIMARY KEY (game_id, sprite)
) STRICT, WITHOUT ROWID;

CREATE TABLE entries (
    id        INTEGER PRIMARY KEY,
    name      TEXT NOT NULL UNIQUE COLLATE NOCASE,
    withdrawn INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE versions (
    id           INTEGER PRIMARY KEY,
    entry_id     INTEGER NOT NULL REFERENCES entries,
    number       INTEGER NOT NULL,           -- From 1.
    latest       INTEGER NOT NULL DEFAULT 1,
    kind         TEXT NOT NULL DEFAULT '',
    hash         TEXT NOT NULL DEFAULT '',   -- SHA-256 of what was submitted.
    path         TEXT NOT NULL DEFAULT '',   -- Its copy, from the contest's folder.
    parameters   TEXT NOT NULL DEFAULT '[]', -- JSON: an array of "KEY=VALUE".
    submitted_at INTEGER NOT NULL DEFAULT (unixepoch()),
    UNIQUE (entry_id, number)
) STRICT;

CREATE TABLE jobs (
    id          INTEGER PRIMARY KEY,
    version_id  INTEGER NOT NULL REFERENCES versions,
    game_id     INTEGER NOT NULL REFERENCES games,
    number      INTEGER NOT NULL,                -- The slot, from 1.
    seed        INTEGER NOT NULL DEFAULT 0,
    status      TEXT NOT NULL DEFAULT 'pending', -- 'ok' when there is a level, else what went wrong.
    ending      TEXT,                            -- How the process ended: 'ok' if by itself.
    message     TEXT,
    limits      TEXT,                            -- JSON: the limits that it ran under.
    seconds     REAL,
    cpu_seconds REAL,
    cores       INTEGER,
    cpu_model   TEXT,
    executor    TEXT,
    finished_at INTEGER,
    UNIQUE (version_id, game_id, number)
) STRICT;

CREATE INDEX pending_jobs ON jobs (id) WHERE status = 'pending';

CREATE TABLE logs (
    job_id INTEGER PRIMARY KEY REFERENCES jobs,
    text   TEXT NOT NULL
) STRICT;

-- Only valid levels are kept, and none is ever deleted or changed, so votes stay with them.
CREATE TABLE levels (
    id        INTEGER PRIMARY KEY,
    job_id    INTEGER NOT NULL UNIQUE REFERENCES jobs,
    withheld  INTEGER NOT NULL DEFAULT 0, -- By the organiser.
    forfeit   TEXT CHECK (forfeit IN ('withheld', 'late', 'screened', 'duplicate')),
    hash      TEXT NOT NULL DEFAULT '',   -- SHA-256 of `canonical`.
    text      TEXT NOT NULL,              -- In the game's own characters, where they suffice.
    canonical TEXT NOT NULL               -- Tells nothing of its author: what judges get.
) STRICT;

CREATE TABLE checks (
    level_id INTEGER PRIMARY KEY REFERENCES levels,
    checker  INTEGER NOT NULL DEFAULT 0, -- The checker's version.
    options  TEXT NOT NULL DEFAULT '{}', -- JSON: the seed, budget and stages that it was given.
    valid    INTEGER NOT NULL,
    winnable TEXT NOT NULL CHECK (winnable IN ('yes', 'no', 'unknown')),
    playable TEXT NOT NULL CHECK (playable IN ('yes', 'no', 'unknown')),
    feasible INTEGER,                    -- NULL if it was not asked for.
    report   TEXT NOT NULL DEFAULT '{}', -- JSON, as `gvg check` gives for one level.
    witness  TEXT                        -- An action log that wins.
) STRICT;

-- Each version competes on its own. The latest has the entry's name; an earlier one is "name@2".
-- Only a current one gets jobs, is shown to judges, or can win.
CREATE VIEW competitors AS
SELECT v.id AS version_id, e.id AS entry_id, e.name AS entry, v.number AS version,
       iif(v.latest, e.name, e.name || '@' || v.number) AS label,
       v.latest AND NOT e.withdrawn AS current
FROM versions v JOIN entries e ON e.id = v.entry_id;

-- Every level that was ever made, with its author.
CREATE VIEW authored_levels AS
SELECT l.id AS level_id, j.id AS job_id, j.game_id, j.number, l.forfeit,
       c.version_id, c.entry_id, c.entry, c.version, c.label, c.current
FROM levels l JOIN jobs j ON j.id = l.job_id JOIN competitors c ON c.version_id = j.version_id;

-- The places that versions have to fill. `forfeit` is NULL where a level counts; else 'pending',
-- 'missing' for a job that failed, or the level's own.
CREATE VIEW slots AS
SELECT j.id AS job_id, j.version_id, j.game_id, j.number, l.id AS level_id,
       CASE WHEN j.status = 'pending' THEN 'pending'
            WHEN l.id IS NULL THEN 'missing'
            ELSE l.forfeit END AS forfeit
FROM jobs j JOIN games g ON g.id = j.game_id LEFT JOIN levels l ON l.job_id = j.id
WHERE j.number <= g.levels;

-- The levels that judges may be shown.
CREATE VIEW eligible_levels AS
SELECT a.level_id, a.game_id, a.entry_id, a.version_id
FROM authored_levels a JOIN games g ON g.id = a.game_id
WHERE a.current AND a.forfeit IS NULL AND a.number <= g.levels;

-- `coverage` is from 0 to 1. It is by game in `game_coverage`.
CREATE VIEW game_coverage AS
SELECT c.version_id, c.entry_id, c.label, c.current, g.id AS game_id, g.levels AS slots,
       (SELECT count(*) FROM jobs j JOIN levels l ON l.job_id = j.id
        WHERE j.version_id = c.version_id AND j.game_id = g.id AND j.number <= g.levels
          AND l.forfeit IS NULL) AS filled
FROM competitors c, games g WHERE g.levels > 0;

CREATE VIEW coverage AS
SELECT version_id, entry_id, label, current, sum(slots) AS slots, sum(filled) AS filled,
       1.0 * sum(filled) / sum(slots) AS coverage
FROM game_coverage GROUP BY version_id;
