using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Filling;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Reads a job's inputs as what they are meant to be.</summary>
internal static class JobFilesExtensions
{
    /// <summary>
    /// An input as the names that travel: a folder's entries, or for an empty one its name and a slash.
    /// </summary>
    public static IEnumerable<string> Expand(this IJobFiles files, string input) => files.List(input) switch
    {
        null => [input],
        [] => [JobPath.Join(input, "")],
        var entries => entries.Select(entry => JobPath.Join(input, entry)),
    };

    /// <summary>One file, with no sample that is NaN or infinite.</summary>
    public static ImageFile Decode(string name, Stream input, bool alphaIsData)
    {
        var file = ModelFile.IsModel(input)
            ? throw new BadInputException($"{name} is a model, not an image. Draw from it with `texcluster render`.")
            : ImageDecoder.Read(name, input, alphaIsData);
        return NonFinite.Repair(name, file.Image) is { } repair ? file with { Warnings = [.. file.Warnings, repair] } : file;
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

    public static Mask ReadMask(this IJobFiles files, string name, Material material) => Mask.FromImage(
        new Exemplar(name, files.ReadImage(name).Image),
        new Exemplar(material.Name, material.Images.First(image => image.Size == material.Size)));

    public static StoredModel ReadModel(this IJobFiles files, string name)
    {
        using var input = files.OpenInput(name);
        return ModelFile.ReadStored(name, input);
    }
}
