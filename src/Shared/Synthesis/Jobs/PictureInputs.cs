using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>How a job that works on colour takes a material: whole, or as its colour map alone.</summary>
internal static class PictureInputs
{
    /// <summary>Whether an output's name asks for one image, where any other may be a folder of maps.</summary>
    public static bool NamesImage(string output) =>
        FileKinds.NamesOneFile(output) || Enum.GetValues<ImageFormat>().Any(any => ImageFormats.IsNameOf(output, any));

    public static void Validate(string output)
    {
        if (NamesImage(output))
        {
            ImageFormats.FromFileName(output);
        }
    }

    /// <summary>An image as it is, or with a warning the first map of a material, which is colour if any is.</summary>
    public static Material ColourAlone(this Material input, IJobFiles files, string except = "")
    {
        if (!input.Set.IsFolder)
        {
            return input;
        }

        var map = input.Set.Maps[0] with { AlphaIsData = false };
        var first = JobPath.Join(input.Name, map.File);
        files.Warn($"of the material {input.Name}, only {first} is used{except}.");
        return new Material(first, new MapSet([map], IsFolder: false), [input.Images[0]]);
    }

    public static Material RequireColour(this Material input) => input.Set.LacksColour
        ? throw new BadInputException(
            $"{input.Name} has no colour map to work on. If one of its files is that, give --role FILE=color.")
        : input;
}
