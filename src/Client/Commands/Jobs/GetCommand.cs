using System.CommandLine;
using System.Text.Json;
using TexCluster.Client.Cluster;
using TexCluster.Client.Options;
using TexCluster.Client.Reporting;
using TexCluster.Client.Running;
using TexCluster.Imaging;
using TexCluster.Protocol.Http;

namespace TexCluster.Client.Commands.Jobs;

internal sealed class GetCommand : SeedQueryCommand
{
    private readonly JobIdArgument id = new();
    private readonly OutputOption output = new("OUT", "The file to write, for a job that makes one.");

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
        var plan = JobArguments.Parse(job.Request.Arguments);
        var names = plan.Outputs.ToDictionary(name => name, name => Rename(name, output.Read(parsed)));

        using (var files = new LocalFiles(plan.Inputs, [.. names.Values]))
        using (var progress = ProgressDisplay.For(ProgressStyle.Auto, terminal, trainingPercent: 0))
        {
            var remote = new RemoteJob(seed, progress, line => progress.Interrupt(() => terminal.Complain(line)));
            job = await remote.FetchAsync(job.Id, names, files, cancellation);
        }

        var summary = names.Aggregate(job.Result!.Summary, (text, name) =>
            text.StartsWith(name.Key, StringComparison.Ordinal) ? name.Value + text[name.Key.Length..] : text);
        Show(parsed, terminal, JsonSerializer.Serialize(job, ApiJson.Default.JobView), [summary]);
    }

    /// <summary>The format was settled when the job was submitted.</summary>
    private static string Rename(string submitted, string wanted) =>
        Path.GetExtension(submitted) is var extension && wanted.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
            ? wanted
            : throw new BadInputException(
                $"this job makes a {extension} file, and -o is {wanted}. End it in {extension}.");
}
