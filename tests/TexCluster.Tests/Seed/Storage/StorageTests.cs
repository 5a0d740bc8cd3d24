using System.Text.Json;
using TexCluster.Imaging;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Messages;
using TexCluster.Protocol.Nodes;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Execution;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Seed.Storage;

public sealed class StorageTests : IDisposable
{
    private static readonly NodeIdentity Identity = new("1.0.0", "f");

    private readonly ScratchFolder scratch = new();
    private readonly Clock clock = new();
    private readonly DataFolder data;
    private readonly JobStore jobs;
    private readonly BlobStore blobs;

    public StorageTests()
    {
        data = new DataFolder(scratch.Root);
        jobs = new JobStore(data.Database);
        blobs = new BlobStore(data.Blobs, budget: 300, jobs, clock, new NodeLog(TextWriter.Null, "seed"));
    }

    [Fact]
    public void Clean_up_takes_the_oldest_spare_blobs_and_no_more_than_it_must()
    {
        BlobId[] ids = [Put(1), Put(2), Put(3)];
        Array.ForEach(ids, blobs.Release);

        Assert.True(blobs.MakeRoom(100));
        Assert.Equal([false, true, true], ids.Select(Exists));
        Assert.Equal(200, blobs.Status.Bytes);
    }

    [Fact]
    public void An_upload_is_kept_until_its_job_could_have_arrived()
    {
        var id = Put(1);
        Assert.False(blobs.MakeRoom(300));

        clock.Now += BlobStore.Reservation;
        Assert.True(blobs.MakeRoom(300));
        Assert.False(Exists(id));
    }

    [Fact]
    public void A_restarted_seed_keeps_what_was_reserved_and_can_remove_the_rest()
    {
        BlobId[] ids = [Put(1), Put(2), Put(3)];
        Array.ForEach(ids, blobs.Release);
        blobs.Reserve(ids[0]);
        clock.Now += TimeSpan.FromMinutes(1);

        var restarted = new BlobStore(data.Blobs, budget: 300, jobs, clock, new NodeLog(TextWriter.Null, "seed"));
        restarted.Scan();

        Assert.False(restarted.MakeRoom(300));
        Assert.Equal([true, false, false], ids.Select(Exists));
    }

    [Fact]
    public void Old_jobs_are_forgotten_unless_they_are_unfinished_or_unfetched_or_have_just_ended()
    {
        var input = Put(1);
        JobState[] ends = [JobState.Done, JobState.Done, JobState.Failed, JobState.Cancelled, JobState.Failed];
        var queued = AddJob(input).Id;
        var ended = ends.Select(state => AddJob(input) with { State = state }).ToList();
        ended.ForEach(job => jobs.Finish(job));
        jobs.Collect(ended[1].Id);

        jobs.Forget(newest: 1, endedBefore: clock.Now.AddHours(-1));
        Assert.Equal(6, jobs.List(9, null).Count);

        jobs.Forget(newest: 1, endedBefore: clock.Now.AddHours(1));
        Assert.Equal([ended[4].Id, ended[0].Id, queued], jobs.List(9, null).Select(job => job.Id));
        Assert.Equal(3, jobs.CountByState().Values.Sum());
    }

    [Fact]
    public void The_write_ahead_log_shrinks_again_after_a_large_change()
    {
        var input = Put(1);
        long LogLength() => new FileInfo($"{data.Database}-wal").Length;
        jobs.Add(new JobRequest([], [new string('x', 2 * JobSchema.LogBytes)]), JsonElement.Parse("{}"), null);
        Assert.True(LogLength() > JobSchema.LogBytes);

        AddJob(input);
        Assert.InRange(LogLength(), 1, JobSchema.LogBytes);
    }

    /// <summary>SQLite rolls back by itself after some failures, such as a full disk, and not after others.</summary>
    [Theory]
    [InlineData("INSERT INTO t VALUES (zeroblob(1000000))", "full")]
    [InlineData("INSERT INTO t VALUES (NULL)", "NOT NULL")]
    public void A_transaction_that_fails_gives_its_own_cause_and_leaves_nothing(string failing, string cause)
    {
        using var database = new Database(scratch.PathOf("small.db"));
        database.Execute("CREATE TABLE t (x NOT NULL)");
        database.Execute("PRAGMA max_page_count = 10");
        int Insert() => database.Execute("INSERT INTO t VALUES (1)");

        var failure = Record.Exception(() => database.Transact(false, () => Insert() + database.Execute(failing)));
        database.Transact(false, Insert);

        Assert.Contains(cause, failure.Message);
        Assert.Equal(1, database.Count("SELECT count(*) FROM t"));
    }

    [Fact]
    public void Clean_up_never_takes_what_a_live_job_or_an_uncollected_result_needs()
    {
        BlobId[] ids = [Put(1), Put(2), Put(3)];
        var job = AddJob(ids[0]);
        jobs.AddResult(job.Id, BlobId.Of([9]), ids[1]);
        bool[] Survivors()
        {
            blobs.MakeRoom(300);
            return [.. ids.Select(Exists)];
        }

        Array.ForEach(ids[..2], blobs.Release);
        Assert.Equal([true, true, true], Survivors());

        jobs.Finish(job with { State = JobState.Done, Result = new("", [], [new("out.png", ids[2].Hex, 100)]) });
        clock.Now += TimeSpan.FromDays(365);
        Assert.Equal([true, false, true], Survivors());

        jobs.Collect(job.Id);
        Assert.Equal([false, false, false], Survivors());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(101)]
    public void A_damaged_blob_is_never_returned_and_is_removed(int length)
    {
        BlobId[] ids = [Put(1), Put(2)];
        Array.ForEach(ids, id => File.WriteAllBytes(data.Blobs.PathOf(id), new byte[length]));

        Assert.Null(blobs.Read(ids[0]));
        Assert.Null(blobs.Open(ids[1]));
        Assert.Equal(0, blobs.Status.Bytes);
    }

    [Fact]
    public void A_scan_counts_strays_and_removes_old_temporaries_but_not_one_in_use()
    {
        data.Blobs.Write(BlobId.Of([1]), [1]);
        using var inUse = data.Blobs.Begin();
        var abandoned = Path.Combine(data.Blobs.Root, ".texcluster-x.tmp");
        File.WriteAllText(abandoned, "left by a killed process");
        clock.Now += TimeSpan.FromHours(1);
        blobs.Scan();

        Assert.Equal((1, true, false), (blobs.Status.Bytes, File.Exists(inUse.TemporaryPath), File.Exists(abandoned)));
    }

    [Fact]
    public void A_costly_result_is_found_again_by_the_same_job_and_build_while_it_is_whole()
    {
        var job = AddJob(Put(1)).Id;
        var (costly, cheap, result) = (BlobId.Of([1]), BlobId.Of([2]), Payload.Of([5, 6]));
        var results = new TaskResults(job, 1, Identity, jobs, blobs);
        results.Take(costly, new TaskDone("w", 1, result, Seconds: 1));
        results.Take(cheap, new TaskDone("w", 2, result, Seconds: 0.001));

        Assert.Equal([5, 6], new TaskResults(job, 1, Identity, jobs, blobs).Find(costly));
        Assert.Null(results.Find(cheap));
        Assert.Null(new TaskResults(job, 2, Identity, jobs, blobs).Find(costly));
        Assert.Null(new TaskResults(job, 1, Identity with { Version = "2.0.0" }, jobs, blobs).Find(costly));

        File.WriteAllBytes(data.Blobs.PathOf(result.Id), [5, 7]);
        Assert.Null(results.Find(costly));
        Assert.Null(results.Take(costly, new TaskDone("w", 3, result with { Inline = [5, 7] }, 1)));
        Assert.Null(results.Take(costly, new TaskDone("w", 4, result with { Inline = null }, 1)));
    }

    [Fact]
    public void The_queue_is_in_order_of_priority_and_then_of_age_and_the_list_pages_from_the_newest()
    {
        var ids = new[] { 0, 5, 0, -1, 5 }.Select(priority => AddJob(Put(1), priority).Id).ToArray();

        Assert.Equal([ids[1], ids[4], ids[0], ids[2], ids[3]], jobs.Queue().Select(job => job.Id));
        Assert.Equal([ids[2], ids[1]], jobs.List(2, before: ids[3]).Select(job => job.Id));
    }

    [Fact]
    public void The_counts_of_states_follow_any_history()
    {
        var (random, input) = (new Random(1), Put(1));
        List<JobView> all = [AddJob(input)];
        Action<JobView>[] changes =
        [
            _ => all.Add(AddJob(input)), jobs.Requeue, job => jobs.Collect(job.Id),
            job => jobs.Finish(job with { State = (JobState)random.Next((int)JobState.Done, 5) }),
        ];
        for (var step = 0; step < 60; step++)
        {
            changes[random.Next(changes.Length)](all[random.Next(all.Count)]);
            var listed = jobs.List(99, null);
            Assert.All(jobs.CountByState(), each => Assert.Equal(listed.Count(j => j.State == each.Key), each.Value));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_store_of_any_schema_opens_whole(int schema)
    {
        var path = scratch.PathOf("stored.db");
        using (var database = new Database(path))
        {
            database.Execute(
                File.ReadAllText(Checkout.PathOf($"tests/TexCluster.Tests/Fixtures/Stored/jobs-{schema}.sql")));
        }

        using var stored = new JobStore(path);
        var (queued, failed, done) = (stored.List(9, null)[0], stored.List(9, null)[1], stored.List(9, null)[2]);

        Assert.Equal([queued.Id], stored.Queue().Select(job => job.Id));
        Assert.Equal(["render", "m.texmodel", "-o", "é.png"], queued.Request.Arguments);
        Assert.Equal(new Fault("tiny.png is 3x3", BadInput: true), failed.Error);
        Assert.Equal((JobState.Done, 7, done.Id), (done.State, done.Request.Priority, stored.FindByKey("key-1").Id));
        Assert.Equal([Fact.Of("width", 64)], done.Result.Facts);
        Assert.Equal([1, 1, 1, 0], stored.CountByState().OrderBy(each => each.Key).Select(each => each.Value));
        Assert.Empty(done.Result.Warnings);
        Assert.Equal([0, 4], Assert.Single(done.Work.Shards).Indices);
        Assert.True(stored.IsNeeded(new BlobId(done.Result.Outputs[0].Sha256)));
    }

    [Fact]
    public void A_newer_store_a_foreign_file_and_a_folder_in_use_are_refused_with_the_remedy()
    {
        using (var newer = new Database(scratch.PathOf("newer.db")))
        {
            newer.Execute("PRAGMA user_version = 99");
        }

        File.WriteAllText(scratch.PathOf("text.db"), new string('x', 5000));

        Assert.Contains("Update TexCluster", Refusal(() => new JobStore(scratch.PathOf("newer.db"))));
        Assert.Contains("is damaged", Refusal(() => new JobStore(scratch.PathOf("text.db"))));
        Assert.Contains("in use by another seed node", Refusal(() => new DataFolder(scratch.Root)));
    }

    public void Dispose()
    {
        jobs.Dispose();
        data.Dispose();
        scratch.Dispose();
    }

    private static string Refusal(Func<object> open) => Assert.Throws<BadInputException>(open).Message;

    private bool Exists(BlobId id) => File.Exists(data.Blobs.PathOf(id));

    private JobView AddJob(BlobId input, int priority = 0) =>
        jobs.Add(
            new JobRequest(new() { ["in.png"] = input.Hex }, ["synth"], Priority: priority),
            JsonElement.Parse("{}"), null);

    private BlobId Put(byte value)
    {
        var bytes = Enumerable.Repeat(value, 100).ToArray();
        using var file = data.Blobs.Begin();
        file.Stream.Write(bytes);
        blobs.Commit(file, BlobId.Of(bytes), durably: true);
        clock.Now += TimeSpan.FromSeconds(1);
        return BlobId.Of(bytes);
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UtcNow;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
