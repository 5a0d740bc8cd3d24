using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Data.Sqlite;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;

namespace TexCluster.Seed.Storage;

/// <summary>
/// The jobs, and the blobs that each still needs. Reading has a connection of its own, and so never waits for a write.
/// Once damage is found it is no longer changed, but what can still be read is, so that results can be fetched.
/// </summary>
internal sealed class JobStore : IDisposable
{
    private const string Select =
        "SELECT id, state, request, submitted, finished, collected, work, result, error, spec FROM jobs";
    private const string SelectPlace = "SELECT id, priority, number FROM jobs";
    private const string SelectTally = "SELECT state, jobs FROM tally";
    private const string Input = "input", Output = "output";
    private const int IdDigits = 12;

    private readonly string path;
    private readonly Database database, reader;
    private readonly TaskFactory turns = new(
        default, TaskCreationOptions.HideScheduler | TaskCreationOptions.RunContinuationsAsynchronously, default,
        new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);
    private readonly TaskCompletionSource<DamagedStoreException> damage =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="blobs">The folder of its blobs, if that has any.</param>
    public JobStore(string path, string? blobs = null)
    {
        this.path = path;
        database = JobSchema.Open(path, blobs, ReadAll);
        reader = new Database(path);
        database.Damaged += found => damage.TrySetResult(found);
        reader.Damaged += found => damage.TrySetResult(found);
    }

    /// <summary>Names blobs that a job has ceased to need, though another still may.</summary>
    public event Action<List<BlobId>>? Freed;

    /// <summary>Ends with the first damage that is found.</summary>
    public Task<DamagedStoreException> Damage => damage.Task;

    public int Unfinished => (int)CountByState()[JobState.Queued];

    /// <exception cref="DamagedStoreException">Damage has been found, now or before.</exception>
    public void RequireWhole()
    {
        // SQLite goes on writing to a deleted file, and all of that is lost when it is closed.
        if (!File.Exists(path))
        {
            damage.TrySetResult(new DamagedStoreException("the file has been deleted or moved"));
        }

        if (Damage.IsCompleted)
        {
            throw new DamagedStoreException(Damage.Result.Cause, Damage.Result);
        }
    }

    /// <summary>Runs changes one at a time, so that however many wait for the disk, they hold one thread.</summary>
    public Task<T> InTurnAsync<T>(Func<T> change) => turns.StartNew(change);

    /// <inheritdoc cref="InTurnAsync{T}"/>
    public Task InTurnAsync(Action change) => turns.StartNew(change);

    /// <summary>Those that run are among the queued.</summary>
    public Dictionary<JobState, long> CountByState() => reader.Query(ReadTally, SelectTally).ToDictionary();

    public JobView? Find(string id) => reader.Query(ReadJob, $"{Select} WHERE id = ?1", id).SingleOrDefault();

    public JobView? FindByKey(string key) => reader.Query(ReadJob, $"{Select} WHERE key = ?1", key).SingleOrDefault();

    /// <summary>One output, without building the thousands that a result may list beside it.</summary>
    public JobOutput? FindOutput(string id, int index) => index < 0 ? null : reader
        .Query(
            row => FromJson(row, 0, ApiJson.Default.JobOutput),
            "SELECT json_extract(result, ?2) FROM jobs WHERE id = ?1", id, $"$.outputs[{index}]")
        .SingleOrDefault();

    /// <summary>The newest jobs, or the newest that are older than one.</summary>
    public List<JobView> List(int limit, string? before) => reader.Query(
        ReadJob,
        $"{Select} WHERE number < coalesce((SELECT number FROM jobs WHERE id = ?2), ?3) ORDER BY number DESC LIMIT ?1",
        limit, before, before is null ? long.MaxValue : 0);

    /// <summary>All the unfinished jobs, in the order in which they should run.</summary>
    public List<QueuedJob> Queue() =>
        reader.Query(ReadPlace, $"{SelectPlace} WHERE state = 'Queued' ORDER BY priority DESC, number");

    public QueuedJob PlaceOf(string id) => reader.Query(ReadPlace, $"{SelectPlace} WHERE id = ?1", id)[0];

    public JobView Add(JobRequest request, JsonElement spec, string? key) => Transact(durably: true, () =>
    {
        var id = RandomNumberGenerator.GetHexString(IdDigits, lowercase: true);
        database.Execute(
            "INSERT INTO jobs (id, key, request, priority, state, submitted, spec) "
            + "VALUES (?1, ?2, ?3, ?4, 'Queued', ?5, ?6)",
            id, key, ToJson(request, ApiJson.Default.JobRequest), request.Priority, Now(), spec.GetRawText());
        Need(id, Input, request.Inputs.Values);
        return database.Query(ReadJob, $"{Select} WHERE id = ?1", id)[0];
    });

    /// <summary>Gives a spec to each job that was stored without one.</summary>
    /// <param name="convert">Gives null for arguments that make no job.</param>
    public void AddSpecs(Func<string[], JsonElement?> convert) => Transact(durably: true, () =>
        database.Query(ReadJob, $"{Select} WHERE spec IS NULL").Sum(job => database.Execute(
            "UPDATE jobs SET spec = ?2 WHERE id = ?1", job.Id, convert(job.Request.Arguments ?? [])?.GetRawText())));

    /// <summary>Counts a start of the job's plan, or with -1 takes back one that ended in an orderly stop.</summary>
    /// <returns>The starts since it was queued, or since it last stored a result.</returns>
    public long CountStart(string id, int change) => Transact(durably: false, () =>
        database.Count("UPDATE jobs SET starts = max(0, starts + ?2) WHERE id = ?1 RETURNING starts", id, change));

    /// <summary>
    /// Records how a job ended. A result keeps its inputs too, so that it can be made again if damaged. It does
    /// not wait for the disk either: if a power cut undoes it, the job runs again.
    /// </summary>
    /// <returns>The blobs of its tasks' results, which it no longer needs.</returns>
    public List<BlobId> Finish(JobView job) => Rewrite(job.Id, durably: job.State != JobState.Done, () =>
    {
        database.Execute(
            "UPDATE jobs SET state = ?2, finished = ?3, work = ?4, result = ?5, error = ?6 WHERE id = ?1",
            job.Id, job.State.ToString(), Now(), ToJson(job.Work, ApiJson.Default.JobWork),
            ToJson(job.Result, ApiJson.Default.JobResult), ToJson(job.Error, ApiJson.Default.Fault));
        if (job.Result is { Outputs: [_, ..] outputs })
        {
            Need(job.Id, Input, job.Request.Inputs.Values);
            Need(job.Id, Output, outputs.Select(output => output.Sha256));
        }
    }).FindAll(need => need.Use is not (Input or Output)).ConvertAll(need => need.Blob);

    public void Requeue(JobView job) => Rewrite(job.Id, durably: true, () =>
    {
        Need(job.Id, Input, job.Request.Inputs.Values);
        database.Execute(
            "UPDATE jobs SET state = 'Queued', starts = 0, finished = NULL, collected = 0, work = NULL, result = NULL, "
            + "error = NULL WHERE id = ?1",
            job.Id);
    });

    /// <summary>If a power cut undoes this, the outputs are merely kept.</summary>
    public void Collect(string id) =>
        Rewrite(id, durably: false, () => database.Execute("UPDATE jobs SET collected = 1 WHERE id = ?1", id));

    /// <summary>
    /// Removes the jobs that ended before a time and are not among the newest, unless a result waits to be fetched.
    /// </summary>
    public void Forget(long newest, DateTimeOffset endedBefore) => Transact(durably: false, () =>
        database.Execute(
            "DELETE FROM jobs WHERE number <= (SELECT max(number) FROM jobs) - ?1 AND finished < ?2 "
            + "AND (state IN ('Failed', 'Cancelled') OR collected)",
            newest, endedBefore.ToUnixTimeMilliseconds()));

    /// <summary>A damaged store cannot tell, so then every blob is kept.</summary>
    public bool IsNeeded(BlobId blob) =>
        Damage.IsCompleted || reader.Count("SELECT EXISTS (SELECT 1 FROM needs WHERE blob = ?1)", blob.Hex) > 0;

    public BlobId? FindResult(string job, BlobId task) => reader
        .Query(
            row => BlobId.Parse(row.GetString(0)), "SELECT blob FROM needs WHERE job = ?1 AND use = ?2", job, task.Hex)
        .FirstOrDefault();

    /// <returns>False if the job has ended meanwhile.</returns>
    public bool AddResult(string job, BlobId task, BlobId result) => Transact(durably: false, () =>
    {
        var isLive = database.Execute("UPDATE jobs SET starts = 1 WHERE id = ?1 AND state = 'Queued'", job) > 0;
        Need(job, task.Hex, isLive ? [result.Hex] : []);
        return isLive;
    });

    public void Dispose()
    {
        reader.Dispose();
        database.Dispose();
    }

    private static long Now() => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    private static string? ToJson<T>(T? value, JsonTypeInfo<T> shape)
        where T : class => value is null ? null : JsonSerializer.Serialize(value, shape);

    private static T? FromJson<T>(SqliteDataReader row, int column, JsonTypeInfo<T> shape)
        where T : class => row.IsDBNull(column) ? null : JsonSerializer.Deserialize(row.GetString(column), shape);

    private static void ReadAll(Database database)
    {
        database.Query(ReadTally, SelectTally);
        database.Query(row => ReadJob(row).State, Select);
    }

    private static (JobState, long) ReadTally(SqliteDataReader row) =>
        (Enum.Parse<JobState>(row.GetString(0)), row.GetInt64(1));

    private static QueuedJob ReadPlace(SqliteDataReader row) => new(row.GetString(0), row.GetInt32(1), row.GetInt64(2));

    private static JobView ReadJob(SqliteDataReader row) => new(
        row.GetString(0),
        Enum.Parse<JobState>(row.GetString(1)),
        FromJson(row, 2, ApiJson.Default.JobRequest)!,
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(3)),
        row.IsDBNull(4) ? null : DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(4)),
        row.GetBoolean(5))
    {
        Spec = row.IsDBNull(9) ? null : JsonElement.Parse(row.GetString(9)),
        Work = FromJson(row, 6, ApiJson.Default.JobWork),
        Result = FromJson(row, 7, ApiJson.Default.JobResult),
        Error = FromJson(row, 8, ApiJson.Default.Fault),
    };

    private T Transact<T>(bool durably, Func<T> statements)
    {
        RequireWhole();
        return database.Transact(durably, statements);
    }

    /// <summary>Drops all that a job needs, and changes the job, as one transaction.</summary>
    /// <returns>What it needed.</returns>
    private List<(string Use, BlobId Blob)> Rewrite(string job, bool durably, Action change)
    {
        var needs = Transact(durably, () =>
        {
            var dropped = database.Query(
                row => (Use: row.GetString(0), Blob: new BlobId(row.GetString(1))),
                "DELETE FROM needs WHERE job = ?1 RETURNING use, blob", job);
            change();
            return dropped;
        });
        Freed?.Invoke(needs.ConvertAll(need => need.Blob));
        return needs;
    }

    private void Need(string job, string use, IEnumerable<string> blobs)
    {
        foreach (var blob in blobs)
        {
            database.Execute("INSERT OR IGNORE INTO needs VALUES (?1, ?2, ?3)", job, use, blob);
        }
    }
}
