using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Reads an input as one image.</summary>
internal static class ImageInput
{
    /// <summary>One file, with no sample that is NaN or infinite.</summary>
    public static ImageFile Decode(string name, Stream input, bool alphaIsData)
    {
        var file = ModelSignature.Starts(input)
            ? throw new BadInputException($"{name} is a model, not an image. Draw from it with `texcluster render`.")
            : ImageDecoder.Read(name, input, alphaIsData);
        return NonFinite.Repair(name, file.Image) is { } repair
            ? file with { Warnings = [.. file.Warnings, repair] }
            : file;
    }

    public static ImageFile ReadImage(this IJobFiles files, string name)
    {
        if (files is IHeldTextures held)
        {
            return new ImageFile(held.MaterialOf(name).Stored(0), FileSignature.Png);
        }

        using var input = files.OpenInput(name);
        var file = Decode(name, input, alphaIsData: false);
        foreach (var warning in file.Warnings)
        {
            files.Warn(warning);
        }

        return file;
    }
}
