using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>An item of a batch that is a job of its own, such as a fill or a score.</summary>
internal sealed record SingleItemJob(IJob Job, GroupItem Item) : IJob
{
    public IReadOnlyList<string> Inputs => Job.Inputs;

    public IReadOnlyList<string> Outputs => Job.Outputs;

    public void Validate() => Job.Validate();

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var watched = new WatchedFiles(files);
        var report = await Job.RunAsync(watched, executor);

        // With no file to show, its figures are its result.
        var scores = report.Facts.Where(fact => Outputs is [] && double.IsFinite(fact.Number ?? 0));
        string[] made = [.. watched.Created.Where(name => name != Item.Thumbnail)];
        return report with
        {
            Items = [new ItemResult(Item.Output, made, Tiles: false, LacksColour: false, [.. scores])],
        };
    }

    private sealed class WatchedFiles(IJobFiles files) : IJobFiles
    {
        public List<string> Created { get; } = [];

        public IReadOnlyList<string>? List(string name) => files.List(name);

        public Stream OpenInput(string name) => files.OpenInput(name);

        public Stream CreateOutput(string name)
        {
            Created.Add(name);
            return files.CreateOutput(name);
        }

        public void Close(Stream output) => files.Close(output);

        public void Warn(string sentence) => files.Warn(sentence);
    }
}
