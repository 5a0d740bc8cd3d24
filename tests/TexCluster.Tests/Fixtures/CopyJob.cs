using TexCluster.Synthesis;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Tests.Fixtures;

/// <summary>
/// Copies each member of a folder that has any bytes, and warns of the rest, twice. It closes every other output.
/// A copy starts with one more byte, so that a seed does not store it as the same blob as its input.
/// </summary>
/// <param name="Pattern">Each copy's name, with {0} for the member and {1} for a number from 1001.</param>
internal sealed record CopyJob(string Input, string Output, string Pattern) : IJob
{
    private static readonly JobOption Names = JobOptions.Preview;

    public static JobCommand Command { get; } = new(
        "copy", "", "", [JobOptions.Input, JobOptions.Output, Names],
        spec => new CopyJob(
            spec.Get<string>(JobOptions.Input), spec.Get<string>(JobOptions.Output), spec.Get<string>(Names)));

    public JobSpec Spec => Command.With((JobOptions.Input, Input), (JobOptions.Output, Output), (Names, Pattern));

    public IReadOnlyList<string> Inputs => [Input];

    public IReadOnlyList<string> Outputs => [Output];

    public void Validate()
    {
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var entries = files.List(Input);
        foreach (var (index, entry) in entries.Index())
        {
            using var input = entry.EndsWith('/') ? Stream.Null : files.OpenInput(JobPath.Join(Input, entry));
            if (input.Length == 0)
            {
                files.Warn($"{entry} is left out.");
                files.Warn($"{entry} is left out.");
                continue;
            }

            var output = files.CreateOutput(string.Format(null, Pattern, entry, 1001 + index));
            output.WriteByte((byte)'>');
            await input.CopyToAsync(output);
            if (index % 2 == 0)
            {
                files.Close(output);
            }
        }

        return new JobReport($"{Output}: {string.Join('|', entries)}", [Fact.Of("entries", entries.Count)]);
    }
}
