using TexCluster.Imaging;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>The items of a batch that one job makes.</summary>
/// <param name="SampleThumbnail">The file for a small picture of their sample.</param>
internal sealed record BatchPart(string SampleThumbnail, GroupItem[] Items)
{
    /// <param name="job">That of the first item. Only items that are drawn from one model can be several.</param>
    public IJob Of(IJob job) => job switch
    {
        ITextureJob { Writing.IdMap: not null } =>
            throw new OptionException($"{JobOptions.IdMap} names one file, and a batch has many items. Leave it out."),
        ITextureJob texture => new ItemGroupJob(
            new ItemGroup(texture.Recipe, texture.Render, texture.Writing, SampleThumbnail, Items), TriesWhole: true),
        _ when Items is [var only] => new SingleItemJob(job, only),
        _ => throw new BadInputException("only textures of one model can be made together. Submit each item alone."),
    };
}
