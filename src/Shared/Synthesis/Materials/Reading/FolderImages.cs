using System.Runtime.ExceptionServices;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Decodes the images of a folder or archive, each once, and several at a time.</summary>
/// <param name="open">Opens an entry.</param>
internal sealed class FolderImages(string folder, Func<string, Stream> open, int threads)
{
    private readonly Dictionary<string, Decoded> decoded = [];

    public string NameOf(string entry) => JobPath.Join(folder, entry);

    /// <inheritdoc cref="Sketching"/>
    public MapSketch?[] Look(IReadOnlyList<string> entries)
    {
        var missing = entries.Where(entry => !decoded.ContainsKey(entry)).Distinct().ToList();
        var results = new Decoded[missing.Count];
        Parallel.For(
            0, missing.Count, new ParallelOptions { MaxDegreeOfParallelism = threads },
            index => results[index] = TryDecode(missing[index]));
        for (var index = 0; index < results.Length; index++)
        {
            decoded.Add(missing[index], results[index]);
        }

        // Only a fault of the file itself may pass for "no map".
        Array.Find(results, result => result.Failure is { SourceException: not BadInputException })?.Failure!.Throw();
        return [.. entries.Select(entry => decoded[entry].Sketch)];
    }

    /// <exception cref="BadInputException">It cannot be read.</exception>
    public (ImageFile File, MapSketch Sketch) Get(string entry)
    {
        Look([entry]);
        decoded[entry].Failure?.Throw();
        return (decoded[entry].File!, decoded[entry].Sketch!);
    }

    /// <summary>Frees the pixels of those that were only looked at.</summary>
    public void Release() => decoded.Clear();

    /// <summary>Reads the file again.</summary>
    public ImageFile Decode(string entry, bool alphaIsData = false)
    {
        using var input = open(entry);
        return ImageInput.Decode(NameOf(entry), input, alphaIsData);
    }

    private Decoded TryDecode(string entry)
    {
        try
        {
            var file = Decode(entry);
            return new Decoded(file, new MapSketch(file.Image), null);
        }
        catch (Exception failure)
        {
            return new Decoded(null, null, ExceptionDispatchInfo.Capture(failure));
        }
    }

    private sealed record Decoded(ImageFile? File, MapSketch? Sketch, ExceptionDispatchInfo? Failure);
}
