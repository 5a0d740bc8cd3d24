using System.CommandLine;
using System.Diagnostics;
using TexCluster.Client.Batch;
using TexCluster.Client.Batch.Planning;
using TexCluster.Client.Batch.Records;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;
using TexCluster.Imaging;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Commands;

internal sealed class BatchCommand : RunnableCommand
{
    /// <summary>
    /// Options of synth and mix that a batch sets itself, that would write outside its folder, or that suit one sample.
    /// </summary>
    private static readonly string[] NotForItems =
        ["--output", "--size", "--seed", "--window", "--preview", "--steps", "--guide"];

    private readonly FileArgument source =
        new("FOLDER|MANIFEST", "A tree of images and materials, or a .toml or .csv list.");
    private readonly OutputOption output = new("FOLDER", "Where the results and their contact sheet go.");
    private readonly TextOption size = new("--size", "WxH", "Of every texture. Default: twice each sample's.");
    private readonly TextOption seeds = new("--seeds", "LIST", "A texture for each of these seeds, such as 1-3,5.");
    private readonly SeedOption seed = new("One seed, which is left out of the names.");
    private readonly Flag dryRun = new("--dry-run", "Show the plan and what is already done, and write nothing.");

    private readonly Flag verify =
        new("--verify", "Compare the contents of inputs and results, and do not trust their sizes and dates.");
    private readonly Flag force = new("--force", "Make everything again, even what is already done.");
    private readonly TextOption range = new(
        "--items", "FIRST-LAST",
        "Only these items, counted from 0, for a farm. Ranges may run at once; they write no sheet.");

    private readonly MethodOptions method = new();
    private readonly RunOptions running = new();
    private readonly List<Option> shared;

    public BatchCommand()
        : base(
            "batch",
            "Work through a library. Run again, it does only what is missing or has changed.",
            "texcluster batch library -o results --size 2048 --seeds 1-3")
    {
        Add(source);
        Array.ForEach<Option>([output, size, seeds, seed, dryRun, verify, force, range], Add);
        var own = Options.Count;
        Add(new RenderOptions().NoTile);
        Add(new InputOptions().FloatColour);
        Add(new InputOptions().EvenLight);
        Add(new WritingOptions().Depth);
        Add(new TextOption("--format", "EXT", $"{WritingOptions.Formats}. Default: PNG, or what the input needs."));
        method.AddTo(this);
        shared = [.. Options.Skip(own)];
        running.AddTo(this);
    }

    public override void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        var (style, folder) = (running.ReadReportStyle(parsed), output.Read(parsed));
        var plan = BatchPlan.Of(source.Read(parsed), folder, ReadChoices(parsed));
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
                + "Mend them and run the same command again; what is done is kept.");
        }
    }

    private static IReadOnlyList<BatchItem> Select(IReadOnlyList<BatchItem> items, OptionText? text)
    {
        var ranges = text is null ? null : NumberRanges.Parse(text.Option, text.Text, "0-99");
        return ranges is null
            ? items
            : [.. items.Where((_, index) =>
                ranges.Any(part => part.First <= (ulong)index && (ulong)index <= part.Last))];
    }

    private static Dictionary<string, bool> ItemOptions() => new JobCommand[] { new SynthCommand(), new MixCommand() }
        .SelectMany(command => command.Options.Except(command.Running.All))
        .Where(option => !NotForItems.Contains(option.Name) && option is not OutputOption)
        .DistinctBy(option => option.Name).ToDictionary(option => option.Name[2..], option => option is Flag);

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
    private BatchChoices ReadChoices(ParseResult parsed)
    {
        string[] words = [.. shared.Select(parsed.GetResult).OfType<System.CommandLine.Parsing.OptionResult>()
            .Where(given => !given.Implicit)
            .SelectMany(given => given.Tokens.Select(token => token.Value).Prepend(given.Option.Name))];
        var job = LotArguments.ParseSubject(["synth", "sample", .. words]);
        var sized = job.Render with { Size = size.Find(parsed)?.ToSize() };
        sized.Validate();
        if (FileTree.At(source.Read(parsed)) is not null || words.Contains("--method"))
        {
            job.Validate();
        }

        var list = seeds.Find(parsed);
        _ = list is null ? [] : NumberRanges.Parse(list.Option, list.Text, "1-3,5");
        return list is not null && seed.Find(parsed) is not null
            ? throw new BadInputException("--seed gives one seed, and --seeds gives many. Keep one.")
            : new BatchChoices(ItemOptions(), words, sized.Size, list?.Text, seed.Find(parsed)?.ToSeed());
    }
}
