using System.Globalization;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Compares a synthesized texture with the exemplar that it came from. It writes no file.</summary>
internal sealed record ScoreJob(string Input, string Output) : IJob
{
    /// <summary>Every type of <see cref="ITask{TResult}"/> that its plan runs.</summary>
    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(ScoreImages)];

    public IReadOnlyList<string> Inputs => [Input, Output];

    public IReadOnlyList<string> Outputs => [];

    public void Validate()
    {
        if (Inputs.Any(string.IsNullOrEmpty))
        {
            throw new BadInputException("A file name is empty. Name the exemplar, then the texture to score.");
        }
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var images = InputSettings.Default.ReadPictures(Inputs, files, executor)
            .Select(input => input.ColourAlone(files).Images[0]).ToArray();
        var (exemplar, output) = (images[0], CommonFormat.CodedLike(images[1], images[0].Format));
        if (!Scorer.CanCompare(exemplar.Format, output.Format))
        {
            throw new BadInputException(
                $"{Input} is {exemplar.Format} but {Output} is {output.Format}. Score images with the same channels.");
        }

        executor.Progress.Report(new StageProgress("scoring", 0, 1));
        var scores = await executor.RunAsync(new ScoreImages(new Blob<Image>(exemplar), new Blob<Image>(output)));
        executor.Progress.Report(new StageProgress("scoring", 1, 1));

        var facts = scores.ToFacts();
        return new JobReport(string.Join("  ", facts.Select(Describe)), facts);
    }

    private static string Describe(Fact fact) =>
        $"{fact.Name} {fact.Number?.ToString("F3", CultureInfo.InvariantCulture) ?? "n/a"}";
}
