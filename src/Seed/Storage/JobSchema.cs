using Microsoft.Data.Sqlite;
using TexCluster.Imaging;

namespace TexCluster.Seed.Storage;

/// <summary>The tables of the job store. Its version is SQLite's <c>user_version</c>.</summary>
internal static class JobSchema
{
    /// <summary>Just over the 1,000 pages at which SQLite empties its write-ahead log.</summary>
    public const int LogBytes = 4 << 20;

    /// <summary>Step n takes version n to n + 1. A released step never changes; a new release appends one.</summary>
    private static readonly string[] Steps =
    [
        """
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
        """,
        """
        -- How many jobs are in each state, so that nobody has to count them.
        CREATE TABLE tally (state TEXT PRIMARY KEY, jobs INTEGER NOT NULL) WITHOUT ROWID;
        INSERT INTO tally SELECT state, count(*) FROM jobs GROUP BY state;
        INSERT OR IGNORE INTO tally VALUES ('Queued', 0), ('Done', 0), ('Failed', 0), ('Cancelled', 0);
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
        """,
        """
        -- The job's spec, as JSON. Those of earlier jobs are made from their arguments when the seed node starts.
        ALTER TABLE jobs ADD COLUMN spec TEXT;
        """,
    ];

    /// <summary>Opens a store that is whole, or makes a new one.</summary>
    /// <param name="blobs">The folder of its blobs if that has any, which shows that the store is not new.</param>
    /// <param name="read">Reads the records, to find what SQLite's own check cannot.</param>
    public static Database Open(string path, string? blobs = null, Action<Database>? read = null)
    {
        // Before it is opened, since SQLite deletes the log of an empty database, and that may hold the jobs.
        if (blobs is not null && new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            throw Lost(path, blobs);
        }

        Database? database = null;
        try
        {
            database = new Database(path);
            Upgrade(database, Check(database, path, blobs));
            read?.Invoke(database);
            return database;
        }
        catch (Exception failure) when (failure is SqliteException or DamagedStoreException or BadInputException)
        {
            database?.Dispose();
            throw failure as BadInputException ?? new BadInputException(
                failure is DamagedStoreException damage
                    ? $"{path} is damaged: {damage.Cause}. {DamagedStoreException.Remedy}"
                    : $"{path} cannot be opened: {failure.Message.TrimEnd('.')}. "
                        + "Restore it, or give --data a new folder.",
                failure);
        }
    }

    /// <summary>A new store would need none of the blobs, and so they would be removed to make room.</summary>
    private static BadInputException Lost(string path, string blobs) => new(
        $"{path} is missing or empty, but {blobs} holds files of earlier jobs. Restore the --data folder from a "
        + $"back-up, or move {blobs} away to start with no jobs.");

    /// <returns>The store's version.</returns>
    private static int Check(Database database, string path, string? blobs)
    {
        var version = (int)database.Count("PRAGMA user_version");
        if (version > Steps.Length)
        {
            throw new BadInputException(
                $"{path} has schema {version}, and this TexCluster reads up to {Steps.Length}. Update TexCluster.");
        }

        if (version == 0 && blobs is not null)
        {
            throw Lost(path, blobs);
        }

        // The quick check would pass an index that lacks rows, and one index says which blobs are needed.
        return version >= 0 && database.Query(row => row.GetString(0), "PRAGMA integrity_check(1)") is ["ok"]
            ? version
            : throw new DamagedStoreException("it fails SQLite's integrity check");
    }

    private static void Upgrade(Database database, int version)
    {
        database.Execute("PRAGMA journal_mode = WAL");

        // SQLite reuses its log and never shortens it, so one large transaction would set its size for good.
        database.Execute($"PRAGMA journal_size_limit = {LogBytes}");

        // On macOS a plain fsync leaves the data in the drive's cache.
        database.Execute("PRAGMA fullfsync = ON");
        for (; version < Steps.Length; version++)
        {
            database.Transact(
                durably: true, () => database.Execute($"{Steps[version]} PRAGMA user_version = {version + 1}"));
        }
    }
}
