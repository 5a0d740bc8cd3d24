-- A job store of schema 3. It must open, whole, in every later release, so it never changes.
PRAGMA user_version = 3;
CREATE TABLE jobs (
    number    INTEGER PRIMARY KEY,
    id        TEXT NOT NULL UNIQUE,
    key       TEXT UNIQUE,          -- the Idempotency-Key
    request   TEXT NOT NULL,        -- JSON, as in the API; so are work, result and error
    priority  INTEGER NOT NULL,
    state     TEXT NOT NULL,        -- Queued (also while it runs), Done, Failed or Cancelled
    starts    INTEGER NOT NULL DEFAULT 0,
    submitted INTEGER NOT NULL,     -- milliseconds since 1970, as is finished
    finished  INTEGER,
    collected INTEGER NOT NULL DEFAULT 0,
    work      TEXT,
    result    TEXT,
    error     TEXT);
CREATE INDEX queue ON jobs (priority DESC, number) WHERE state = 'Queued';

-- A blob is safe from clean-up while it has a row here. The use is 'input', 'output' or the key of a task.
CREATE TABLE needs (
    job  TEXT NOT NULL,
    use  TEXT NOT NULL,
    blob TEXT NOT NULL,
    PRIMARY KEY (job, use, blob)) WITHOUT ROWID;
CREATE INDEX needed ON needs (blob);

INSERT INTO jobs VALUES (1, '3f9c01ab72de', 'key-1',
    '{"arguments":["synth","in.png","-o","out.png","--size","64"],"inputs":{"in.png":"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"},"priority":7}',
    7, 'Done', 1, 1797840000000, 1797840001000, 0,
    '{"computed":2,"reused":0,"shards":[{"worker":"127.0.0.1:4053-22be","kind":"tile","tasks":2,"seconds":0.25,"indices":[0,4]}]}',
    '{"summary":"out.png: 64x64","facts":[{"name":"width","text":null,"number":64}],"outputs":[{"name":"out.png","sha256":"bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb","bytes":9000}]}',
    NULL);
INSERT INTO jobs VALUES (2, '0a1b2c3d4e5f', NULL,
    '{"arguments":["synth","tiny.png","-o","out.png"],"inputs":{"tiny.png":"cccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc"},"priority":0}',
    0, 'Failed', 1, 1797840002000, 1797840003000, 0, '{"computed":0,"reused":0,"shards":[]}', NULL,
    '{"message":"tiny.png is 3x3","bad_input":true}');
INSERT INTO jobs VALUES (3, 'ffeeddccbbaa', NULL,
    '{"arguments":["render","m.texmodel","-o","\u00e9.png"],"inputs":{"m.texmodel":"dddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddd"},"priority":0}',
    0, 'Queued', 0, 1797840004000, NULL, 0, NULL, NULL, NULL);
INSERT INTO needs VALUES
    ('3f9c01ab72de', 'input', 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa'),
    ('3f9c01ab72de', 'output', 'bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb'),
    ('ffeeddccbbaa', 'input', 'dddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddddd');

CREATE TABLE tally (state TEXT PRIMARY KEY, jobs INTEGER NOT NULL) WITHOUT ROWID;
INSERT INTO tally VALUES ('Queued', 1), ('Done', 1), ('Failed', 1), ('Cancelled', 0);
CREATE TRIGGER added AFTER INSERT ON jobs BEGIN
    UPDATE tally SET jobs = jobs + 1 WHERE state = new.state;
END;
CREATE TRIGGER moved AFTER UPDATE OF state ON jobs BEGIN
    UPDATE tally SET jobs = jobs - 1 WHERE state = old.state;
    UPDATE tally SET jobs = jobs + 1 WHERE state = new.state;
END;
CREATE TRIGGER removed AFTER DELETE ON jobs BEGIN
    UPDATE tally SET jobs = jobs - 1 WHERE state = old.state;
END;

ALTER TABLE jobs ADD COLUMN spec TEXT;
UPDATE jobs SET spec = '{"version":1,"command":"render","model":"m.texmodel","output":"\u00e9.png","no_tile":false,"seed":0}'
    WHERE number = 3;
