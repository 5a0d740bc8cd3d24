using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Reads a job's inputs as what they are meant to be.</summary>
internal static class JobFilesExtensions
{
    public static Exemplar ReadExemplar(this IJobFiles files, string name)
    {
        using var input = files.OpenInput(name);
        return ModelFile.IsModel(input)
            ? throw new BadInputException($"{name} is a model, not an image. Draw from it with `texcluster render`.")
            : new Exemplar(name, ImageDecoder.Decode(name, input));
    }

    public static IModel ReadModel(this IJobFiles files, string name)
    {
        using var input = files.OpenInput(name);
        return ModelFile.Read(name, input);
    }
}
