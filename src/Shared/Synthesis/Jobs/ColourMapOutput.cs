using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Writes a material with a new colour map. Other maps, and data in its alpha, are kept.</summary>
internal sealed class ColourMapOutput(Material material, EditedOutput output) : IStripOutput
{
    public StripEncoding Encoding => ImageFormat.Raw;

    /// <summary>The output of an image or a material whose colour is drawn again.</summary>
    /// <param name="format">Of the new colour.</param>
    public static IStripOutput Open(
        string name, Material input, PixelFormat format, OutputSettings settings, IJobFiles files)
    {
        var set = input.Set with { Maps = [input.Set.Maps[0].Widened(format), .. input.Set.Maps[1..]] };
        var material = input with { Set = set };
        return set.IsFolder
            ? new ColourMapOutput(material, new EditedOutput(name, material, settings, files))
            : new PictureOutput(name, set, input.Size, settings, files);
    }

    public async Task WriteAsync(ITilePlanner planner, Window window, IExecutor executor)
    {
        var map = material.Set.Maps[0];
        var colour = await Renderer.DrawAsync(planner, window, map.Format, executor);
        if (map.AlphaIsData)
        {
            var alpha = map.Format.ColourChannels;
            Channels.Copy(CommonFormat.Convert(material.Images[0], map.Format), alpha, colour, alpha, 1);
        }

        var result = material with { Images = [colour, .. material.Images[1..]] };
        await output.WriteAsync(result.Stored, () => result.Stack().Image, executor);
    }

    public JobReport Report(string remark, params Fact[] more) => output.Report(remark, more);
}
