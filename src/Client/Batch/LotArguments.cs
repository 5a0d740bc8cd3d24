using TexCluster.Client.Commands;
using TexCluster.Client.Options;
using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Groups;

namespace TexCluster.Client.Batch;

/// <summary>
/// A lot as the words that a seed stores: the sample's thumbnail; an output, a thumbnail, a size and a seed for each
/// cut; a separator; and the <c>synth</c> or <c>mix</c> that they share.
/// </summary>
internal static class LotArguments
{
    public const string Command = "batch-lot", Separator = "--";

    private const string DefaultSize = "default";
    private const int CutWords = 4;

    public static string[] Of(string[] subject, string thumbnail, IEnumerable<GroupItem> cuts) =>
    [
        Command,
        thumbnail,
        .. cuts.SelectMany(
            cut => new[] { cut.Output, cut.Thumbnail, cut.Size?.ToString() ?? DefaultSize, $"{cut.Seed}" }),
        Separator,
        .. subject,
    ];

    public static ItemGroup Parse(string[] words)
    {
        var end = Array.IndexOf(words, Separator);
        var (count, rest) = Math.DivRem(end - 2, CutWords);
        if (count is < 1 or > ItemGroup.MaxItems || rest != 0 || words.AsSpan(0, end).Contains(""))
        {
            throw new BadInputException($"these arguments are not a lot. {Command} is for `texcluster batch` alone.");
        }

        var cuts = words[2..end].Chunk(CutWords).Select(cut => new GroupItem(
            cut[0], cut[1], cut[2] == DefaultSize ? null : new OptionText("size", cut[2]).ToSize(),
            new OptionText("seed", cut[3]).ToSeed()));
        var job = ParseSubject(words[(end + 1)..]);
        return new ItemGroup(job.ModelRecipe, job.Render, job.Writing, words[1], [.. cuts]);
    }

    public static ITextureJob ParseSubject(string[] words) =>
        words is ["synth" or "mix", ..] && JobArguments.Parse([.. words, "-o", "item"]) is ITextureJob job
            ? job
            : throw new BadInputException("an item of a batch is one synth or one blend. Leave out its other options.");
}
