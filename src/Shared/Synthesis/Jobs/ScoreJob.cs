using System.Globalization;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Faces;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Scoring;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Compares a synthesized texture with the exemplar that it came from. It writes no file.</summary>
internal sealed record ScoreJob(string Input, string Output) : IJob
{
    /// <summary>Every type of <see cref="ITask{TResult}"/> that its plan runs.</summary>
    public static IReadOnlyList<Type> TaskTypes { get; } = [typeof(ScoreImages), typeof(ScoreFaces)];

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
        Material[] inputs = [.. InputSettings.Default.ReadPictures(Inputs, files, executor)];
        var (hasHeight, hasOcclusion) = (AllHave(MapRole.Height), AllHave(MapRole.Occlusion, MapRole.Orm));
        var except = hasHeight || hasOcclusion ? ", except to find joints" : "";
        var images = Array.ConvertAll(inputs, input => input.ColourAlone(files, except).Images[0]);
        var (exemplar, output) = (images[0], CommonFormat.CodedLike(images[1], images[0].Format));
        if (!Scorer.CanCompare(exemplar.Format, output.Format))
        {
            throw new BadInputException(
                $"{Input} is {exemplar.Format} but {Output} is {output.Format}. Score images with the same channels.");
        }

        executor.Progress.Report(new StageProgress("scoring", 0, 1));
        var scores = await executor.RunAsync(new ScoreImages(new Blob<Image>(exemplar), new Blob<Image>(output)));
        var result = inputs[1] with { Images = [output, .. inputs[1].Images[1..]] };
        var broken = await new BrokenFaces(inputs[0].Size, SurveyOf(inputs[0]))
            .ScoreAsync(result.Size, SurveyOf(result), executor);
        executor.Progress.Report(new StageProgress("scoring", 1, 1));

        Fact[] facts = [.. scores.ToFacts(), broken];
        return new JobReport(string.Join("  ", facts.Select(Describe)), facts);

        bool AllHave(params MapRole[] roles) => Array.TrueForAll(inputs, input => input.Set.IndexOf(roles) >= 0);
        Func<Window, int, Survey> SurveyOf(Material material) => (window, factor) => Survey.Of(
            material, window, factor, role => role switch
            {
                MapRole.Colour => AllHave(role),
                MapRole.Height => hasHeight,
                _ => hasOcclusion,
            });
    }

    private static string Describe(Fact fact) =>
        $"{fact.Name} {fact.Number?.ToString("F3", CultureInfo.InvariantCulture) ?? "n/a"}";
}
