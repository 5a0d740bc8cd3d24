using System.Diagnostics;
using System.Text.Json;
using TexCluster.Bench.Measuring;
using TexCluster.Bench.Reporting;
using TexCluster.Bench.Simulating;
using TexCluster.Protocol.Blobs;
using TexCluster.Protocol.Http;
using TexCluster.Seed.Storage;
using TexCluster.Synthesis.Solvers.Semidiscrete;
using TexCluster.Transport.Randomness;

namespace TexCluster.Bench.Suites;

/// <summary>Measures what tasks cost on this machine, and simulates farms of many workers with those costs.</summary>
internal sealed class FarmSuite : ISuite
{
    private const int Items = 24, FullSide = 1024, Targets = 16_000, Clusters = 40, Iterations = 4_000_000;
    private const string Processor = "process_cpu_seconds_total";

    private static readonly int[] Sizes = [10, 100, 1000];
    private static readonly (int Cores, int Gigabits)[] Seeds = [(16, 10), (64, 100)];

    public string Name => "farm";

    public void Run(Setup setup, TextWriter report)
    {
        Library(setup, report);
        Ascent(setup, report);
    }

    private static void Library(Setup setup, TextWriter report)
    {
        var turn = MeasureTurn(setup);
        (string Store, ItemCost Cost)[] cases =
            [("shared", MeasureItem(setup, turn, isShared: true)), ("own", MeasureItem(setup, turn, isShared: false))];
        report.WriteLine($"Measured for each item of {setup.Side(FullSide)}², over {Items}:\n");
        var costs = new MarkdownTable(report, "Store", "Worker", "Seed's processor", "Job store", "Inward", "Outward");
        foreach (var (store, cost) in cases)
        {
            costs.Row(
                store, $"{1e3 * cost.Task.Seconds:F0} ms", $"{1e3 * cost.SeedSeconds:F0} ms", $"{1e3 * turn:F2} ms",
                $"{(cost.Uploaded + cost.Task.Returned) / 1e6:F1} MB",
                $"{(cost.Fetched + cost.Task.Sent) / 1e6:F1} MB");
        }

        report.WriteLine("\nSimulated: items a second, their share of linear, and the seed's busiest part:\n");
        var table = new MarkdownTable(report, ["Seed", "Store", .. Sizes.Select(size => $"{size:N0} workers")]);
        foreach (var (seed, (store, cost)) in Seeds.SelectMany(seed => cases.Select(each => (seed, each))))
        {
            table.Row([$"{seed.Cores} cores, {seed.Gigabits} Gbit/s", store, .. Simulate(cost, seed)]);
        }

        var free = new ItemCost(cases[0].Cost.Task with { Sent = 0, Returned = 0 }, 0, 0, 0, 0);
        table.Row(["the coordinator alone", "", .. Simulate(free, Seeds[0])]);
    }

    private static IEnumerable<string> Simulate(ItemCost cost, (int Cores, int Gigabits) seed) => Sizes.Select(size =>
    {
        var (rate, busiest) = new ModelLibrary(new ModelFarm(size, seed.Gigabits), cost, seed.Cores).Run();
        return $"{rate:N0}, {100 * rate * cost.Task.Seconds / size:F0}% ({busiest})";
    });

    /// <summary>The writes of a job's life, one after another.</summary>
    private static double MeasureTurn(Setup setup)
    {
        const int Jobs = 500;
        using var jobs = new JobStore(setup.ScratchFile("turns.db"));
        var clock = Stopwatch.StartNew();
        foreach (var blob in Enumerable.Range(0, Jobs).Select(number => BlobId.Of(BitConverter.GetBytes(number))))
        {
            var job = jobs.Add(
                new JobRequest(new() { ["a.png"] = blob.Hex }, ["synth"]), JsonElement.Parse("{}"), blob.Hex);
            jobs.CountStart(job.Id, +1);
            jobs.AddResult(job.Id, blob, blob);
            jobs.Finish(job with { State = JobState.Done, Result = new("", [], [new("b.png", blob.Hex, 1)]) });
            jobs.Collect(job.Id);
        }

        return clock.Elapsed.TotalSeconds / Jobs;
    }

    /// <summary>Reads the seed's metrics around a batch on one worker, after another that warms both up.</summary>
    private static ItemCost MeasureItem(Setup setup, double turn, bool isShared)
    {
        var data = setup.ScratchFile($"farm-{isShared}");
        using var seed = new SeedProcess(setup.Product, data);
        seed.AddWorker(isShared ? ["--blobs", Path.Combine(data, "blobs")] : []);
        var before = RunBatch(setup, seed, $"{data}-first");
        var clock = Stopwatch.StartNew();
        var after = RunBatch(setup, seed, $"{data}-second");
        var idle = clock.Elapsed.TotalSeconds * IdleShare(seed) / Items;
        double Each(string name) => after.Where(sample => sample.Key.StartsWith(name, StringComparison.Ordinal))
            .Sum(sample => sample.Value - before.GetValueOrDefault(sample.Key)) / Items;
        double Moved(string kind) => Each($"texcluster_transferred_bytes_total{{kind=\"{kind}\"}}");

        var task = new TaskCost(Each("texcluster_task_duration_seconds_sum"), Moved("task"), Moved("result"), []);
        return new ItemCost(task, Moved("input"), Moved("output"), Each(Processor) - idle, turn);
    }

    /// <summary>The part of a core that the seed uses with no job, and which therefore no item costs.</summary>
    private static double IdleShare(SeedProcess seed)
    {
        const double Seconds = 2;
        Thread.Sleep(TimeSpan.FromSeconds(Seconds / 2));
        var before = seed.Scrape()[Processor];
        Thread.Sleep(TimeSpan.FromSeconds(Seconds));
        return (seed.Scrape()[Processor] - before) / Seconds;
    }

    /// <summary>Each copy of the exemplar ends in other spare bytes, so that no cache has seen it.</summary>
    private static Dictionary<string, double> RunBatch(Setup setup, SeedProcess seed, string folder)
    {
        Directory.CreateDirectory(folder);
        for (var item = 0; item < Items; item++)
        {
            File.WriteAllBytes(
                Path.Combine(folder, $"{item}{Path.GetExtension(setup.Exemplar)}"),
                [.. File.ReadAllBytes(setup.Exemplar), .. Guid.NewGuid().ToByteArray()]);
        }

        setup.Product.Plain(
            "batch", folder, "-o", $"{folder}-out", "--size", $"{setup.Side(FullSide)}", "--cluster", seed.Url)
            .Measure();
        return seed.Scrape();
    }

    private static void Ascent(Setup setup, TextWriter report)
    {
        var targets = AsgdSuite.Patches(setup.Exemplar, side: 7, Targets / setup.Shrink);
        var source = AsgdSuite.FitMixture(targets);
        var settings = new AsgdSettings([Clusters], Iterations / setup.Shrink, "");
        var known = new Dictionary<BlobId, (byte[], TaskCost Cost)>();
        (double Seconds, string Busiest) Fit(int workers) =>
            new ModelExecutor(new ModelFarm(workers, Seeds[0].Gigabits), known).Run(
                executor => SemidiscreteFitting.FitAsync(source, targets, settings, Rng.FromSeed(0), executor));

        Fit(1);
        var alone = Fit(1).Seconds;
        report.WriteLine(
            $"\nSimulated: one ASGD fit of {settings.Iterations:N0} iterations. Its {known.Count} tasks take "
            + $"{known.Values.Sum(task => task.Cost.Seconds):F2} s, and one worker needs {alone:F2} s:\n");
        var table = new MarkdownTable(report, "Workers", "Time", "Against 1", "The seed's busiest part");
        foreach (var workers in Sizes.Prepend(2))
        {
            var (seconds, busiest) = Fit(workers);
            table.Row($"{workers:N0}", $"{seconds:F2} s", $"{alone / seconds:F1}×", busiest);
        }
    }
}
