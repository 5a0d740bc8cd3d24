using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Storage;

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

    public static Mask ReadMask(this IJobFiles files, string name, Material material) => Mask.FromImage(
        new Exemplar(name, files.ReadImage(name).Image),
        new Exemplar(material.Name, material.Images.First(image => image.Size == material.Size)));

    public static StoredModel ReadModel(this IJobFiles files, string name)
    {
        using var input = files.OpenInput(name);
        return ModelFile.ReadStored(MethodCatalogue.All, name, input);
    }
}
