using System.CommandLine;
using System.Diagnostics;
using TexCluster.Client.Batch;
using TexCluster.Client.Batch.Manifests;
using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Records;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Commands;

internal sealed class BatchCommand : RunnableCommand
{
    private readonly FileArgument source =
        new("FOLDER|MANIFEST", "A tree of images and materials, or a .toml or .csv list.");
    private readonly OutputOption output = new("FOLDER", "Where the results and their contact sheet go.");
    private readonly TextOption size = new("--size", "WxH", "Of every texture. Default: twice each sample's.");
    private readonly TextOption seeds = new("--seeds", "LIST", "A texture for each of these seeds, such as 1-3,5.");
    private readonly TextOption seed = new("--seed", "N", "One seed, which is left out of the names. Default: 0.");
    private readonly Flag dryRun = new("--dry-run", "Show the plan and what is already done, and write nothing.");

    private readonly Flag verify =
        new("--verify", "Compare the contents of inputs and results, and do not trust their sizes and dates.");
    private readonly Flag force = new("--force", "Make everything again, even what is already done.");
    private readonly TextOption range = new(
        "--items", "FIRST-LAST",
        "Only these items, counted from 0, for a farm. Ranges may run at once; they write no sheet.");

    private readonly RunOptions running = new();
    private readonly JobFlags shared;

    public BatchCommand()
        : base(
            "batch",
            "Work through a library. Run again, it does only what is missing or has changed.",
            "texcluster batch library -o results --size 2048 --seeds 1-3")
    {
        Add(source);
        Array.ForEach<Option>([output, size, seeds, seed, dryRun, verify, force, range], Add);

        // Options that name files suit one item, and so belong in a manifest.
        var options = ItemOptions.Of(JobCommands.Synth)
            .Where(option => !option.IsInput && option != SharedOptions.Role);
        shared = new JobFlags(this, JobCommands.Synth, options);
        Options.First(option => option.Name == $"{SharedOptions.Format}").Description =
            $"{SharedOptions.Formats}. Default: PNG, or what the input needs.";
        Options.First(option => option.Name == $"{JobOptions.Revision}").Description =
            $"{JobOptions.Revision.Help} Default: the one that the batch began with, or {Revisions.Newest}.";
        running.AddTo(this);
    }

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var (style, folder) = (running.ReadReportStyle(parsed), output.Read(parsed));
        var plan = BatchPlan.Of(source.Read(parsed), folder, ReadChoices(parsed, new OutputFolder(folder), terminal));
        var items = Select(plan.Items, range.Find(parsed));
        var (isPart, results) = (range.Find(parsed) is not null, new OutputFolder(folder));

        var trust = force.IsSet(parsed) ? Trust.Nothing : verify.IsSet(parsed) ? Trust.Contents : Trust.Dates;
        var (report, failed) = dryRun.IsSet(parsed)
            ? DryRun.Of(plan, items, results, trust)
            : Make(new BatchSession(plan, items, isPart, results, trust), parsed, terminal, cancellation);
        new ReportWriter(terminal, style).Write(report, !dryRun.IsSet(parsed), Stopwatch.GetElapsedTime(started));
        if (failed > 0)
        {
            throw new ItemsFailedException(
                $"{failed} of {Counted.Of(items.Count, "item")} {(dryRun.IsSet(parsed) ? "would fail" : "failed")}. "
                + "Fix them and run the same command again; what is done is kept.");
        }
    }

    private static IReadOnlyList<BatchItem> Select(IReadOnlyList<BatchItem> items, OptionText? text)
    {
        var ranges = text is null ? null : NumberRanges.Parse(text, "0-99");
        return ranges is null
            ? items
            : [.. items.Where((_, index) =>
                ranges.Any(part => part.First <= (ulong)index && (ulong)index <= part.Last))];
    }

    private (JobReport Report, int Failed) Make(
        BatchSession session, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        using var progress = ProgressDisplay.For(running.ReadProgressStyle(parsed), terminal, trainingPercent: 0);
        var connect = running.ReadGroupRunner(parsed, line => progress.Interrupt(() => terminal.Complain(line)));
        try
        {
            var outcome = session.Run(connect, running.Detaches(parsed), progress, terminal, cancellation);
            progress.Complete();
            return outcome;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            throw new StoppedException("Stopped. What is done is kept; run the same command to go on.");
        }
    }

    /// <summary>A fault here is the command's own, and not that of each item.</summary>
    private BatchChoices ReadChoices(ParseResult parsed, OutputFolder results, Terminal terminal)
    {
        var given = shared.Read(parsed);
        bool IsGiven(JobOption option) => Array.Exists(given, words => words.Name == option.Name);

        if (Array.Find(given, words => words.Name == ElementChoice.Option.Name) is { Words: [var word] }
            && ElementChoice.Option.Reads((string)ElementChoice.Option.Check(word)))
        {
            throw new OptionException(
                $"{ElementChoice.Option} {word} marks the joints of one sample. Give it to that item in a manifest.");
        }

        // A manifest may choose the method whose options are given here.
        var knowsMethod = IsGiven(JobOptions.Method) || FileTree.At(source.Read(parsed)) is not null;
        var common = JobCommands.Synth.Parse(
        [
            new(JobOptions.Input.Name, ["sample"]), new(JobOptions.Output.Name, ["item"]),
            .. given.Where(words => knowsMethod || JobCommands.Synth.Options.Any(option => option.Name == words.Name)),
        ]).With((JobOptions.Size, size.Find(parsed)?.ToSize()));
        common.CreateJob();

        var begun = IsGiven(JobOptions.Revision) || force.IsSet(parsed) ? null : Journal.RevisionIn(results.Records);
        if (begun < Revisions.Newest)
        {
            terminal.Complain(
                $"{results.Root} keeps revision {begun}, which it began with. To make it all again in the newest look, "
                + $"give --revision {Revisions.Newest} or --force.");
        }

        var list = seeds.Find(parsed);
        _ = list is null ? [] : NumberRanges.Parse(list, "1-3,5");
        return list is not null && seed.Find(parsed) is not null
            ? throw new BadInputException("--seed gives one seed, and --seeds gives many. Keep one.")
            : new BatchChoices(
                given, common.Find<Size?>(JobOptions.Size), list?.Text, seed.Find(parsed)?.ToSeed(),
                begun ?? common.Revision);
    }
}
