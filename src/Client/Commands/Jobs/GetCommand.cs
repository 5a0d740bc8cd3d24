using System.CommandLine;
using System.Text.Json;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Commands.Jobs;

internal sealed class GetCommand : SeedQueryCommand
{
    private readonly JobIdArgument id = new();
    private readonly OutputOption output = new("OUT", "The file or folder to write, for a job that makes one.");

    public GetCommand()
        : base("get", "Wait for a job, and fetch its result.", "texcluster jobs get 3f9c01ab72de -o gravel-16k.png")
    {
        Add(id);
        Add(output);
    }

    protected override async Task RunAsync(
        ParseResult parsed, SeedConnection seed, Terminal terminal, CancellationToken cancellation)
    {
        var job = await seed.GetJobAsync(id.Read(parsed), cancellation);
        var plan = (job.Spec is { } spec ? SpecJson.Read(spec) : JobArguments.Parse(job.Request.Arguments ?? []))
            .CreateJob();
        var places = plan.Outputs.Count == 0 ? [] : OutputPlace.Of(plan.Outputs, output.Read(parsed));
        var inputs = job.Request.Inputs.Keys.Where(name => !name.EndsWith(JobPath.Separator));

        using (var files = new LocalFiles([.. inputs], [.. places.Select(place => place.Wanted)]))
        using (var progress = ProgressDisplay.For(ProgressStyle.Auto, terminal, trainingPercent: 0))
        {
            var remote = new RemoteJob(seed, progress, line => progress.Interrupt(() => terminal.Complain(line)));
            job = await remote.FetchAsync(job.Id, places, files, cancellation);
        }

        terminal.Warn(job.Result!.Warnings);
        var summary = places is [var first, ..] ? Rename(job.Result, first) : job.Result.Summary;
        var details = job.Result.Details.Select(line => $"  {line}");
        Show(parsed, terminal, JsonSerializer.Serialize(job, ApiJson.Default.JobView), [summary, .. details]);
    }

    /// <summary>A summary starts with the name that was submitted, or with that of its first tile.</summary>
    private static string Rename(JobResult result, OutputPlace place)
    {
        var text = result.Summary;
        if (result.Outputs is [{ Name: var first }, ..] && text.StartsWith(first, StringComparison.Ordinal))
        {
            return (place.Locate(first) ?? first) + text[first.Length..];
        }

        return text.StartsWith(place.Submitted, StringComparison.Ordinal)
            ? place.Wanted + text[place.Submitted.Length..]
            : text;
    }
}
