using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Commands;

internal sealed class InfoCommand : JobCommand
{
    private readonly FileArgument file = new("FILE", "An image or a .texmodel file.");

    public InfoCommand()
        : base("info", "Describe an image or a model.", "texcluster info gravel.texmodel")
    {
        Add(file);
        Add(Running.Json);
    }

    public override IJob CreateJob(ParseResult parsed) => new InfoJob(file.Read(parsed));

    private sealed record InfoJob(string File) : IJob
    {
        public IReadOnlyList<string> Inputs => [File];

        public IReadOnlyList<string> Outputs => [];

        /// <summary>Any name will do, because a file is known by its content.</summary>
        public void Validate()
        {
        }

        public Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
        {
            using var stream = files.OpenInput(File);
            return Task.FromResult(FileDescription.Of(File, stream));
        }
    }
}
