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
        using var input = files.OpenInput(name);
        var file = Decode(name, input, alphaIsData: false);
        foreach (var warning in file.Warnings)
        {
            files.Warn(warning);
        }

        return file;
    }

    /// <summary>An image, or the colour map of a material, for a command that works on colour alone.</summary>
    public static (Exemplar Exemplar, Map Map) ReadPicture(this IJobFiles files, string name)
    {
        if (new MaterialReader(files, RoleChoices.None, threads: 1).ReadIfFolder(name) is { } material)
        {
            var first = JobPath.Join(name, material.Set.Maps[0].File);
            files.Warn($"of the material {name}, only {first} is used.");
            return (new Exemplar(first, material.Images[0]), material.Set.Maps[0] with { AlphaIsData = false });
        }

        var file = files.ReadImage(name);
        return (new Exemplar(name, file.Image), MapContent.Describe(name, MapRole.Colour, file, files));
    }

    public static Exemplar ReadExemplar(this IJobFiles files, string name) => files.ReadPicture(name).Exemplar;
}
