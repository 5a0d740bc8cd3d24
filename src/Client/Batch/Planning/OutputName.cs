using TexCluster.Client.Batch.Manifests;
using TexCluster.Imaging;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Planning;

/// <summary>Names an entry's output, always inside the output folder.</summary>
internal static class OutputName
{
    /// <param name="inputs">As this process opens them.</param>
    /// <returns>What goes before a size and a seed, and what goes after: nothing for a material.</returns>
    public static (string Stem, string Extension) Of(
        ManifestEntry entry, string[] inputs, bool isMaterial, string? format, string? depth)
    {
        var name = entry.Output?.TrimEnd('/') ?? Mirror(entry, inputs, isMaterial);
        var parts = name.Split('/').Where(part => part is not ".").ToList();
        if (parts is [] || !parts.TrueForAll(IsPlain) || Path.IsPathRooted(name) || name is [_, ':', '/', ..])
        {
            throw new BadInputException(
                $"the output {name} is not a plain name inside the output folder. Give it no '..', no drive, no "
                + "leading slash and no part that starts with a dot.");
        }

        name = string.Join('/', parts);
        var hasExtension = entry.Output is not null && FileKinds.IsImage(parts[^1]);
        return isMaterial ? (name, "")
            : hasExtension ? (Path.ChangeExtension(name, null), Path.GetExtension(name))
            : (name,
                format is null ? ExtensionFor(inputs, depth) : $".{format.Trim().TrimStart('.').ToLowerInvariant()}");
    }

    /// <summary>An archive is mirrored as a folder.</summary>
    public static string WithoutZip(string part) =>
        FileKinds.IsZip(part) ? Path.GetFileNameWithoutExtension(part) : part;

    /// <summary>A leading dot would hide the file, and could reach the batch's own records.</summary>
    private static bool IsPlain(string part) =>
        part is not ("" or ['.', ..]) && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;

    /// <summary>The first input's folder, if that is under the root, and every input's name.</summary>
    private static string Mirror(ManifestEntry entry, string[] inputs, bool isMaterial)
    {
        var folders = entry.Inputs[0].TrimEnd('/').Split('/')[..^1];
        var isUnderRoot = !Path.IsPathRooted(entry.Inputs[0]) && folders.All(part => part is "." || IsPlain(part));
        var names = inputs.Select(input => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(input))))
            .Select(name => isMaterial ? WithoutZip(name) : Path.GetFileNameWithoutExtension(name));
        return string.Join('/', (isUnderRoot ? folders : []).Select(WithoutZip).Append(string.Join('+', names)));
    }

    /// <summary>PNG, unless the samples may be floats.</summary>
    private static string ExtensionFor(string[] inputs, string? depth)
    {
        var extensions = inputs.Select(input => Path.GetExtension(input).ToLowerInvariant()).ToList();
        return depth?.Trim().ToLowerInvariant() switch
        {
            "8" or "16" => ".png",
            not null => ".exr",
            null when extensions.Contains(".exr") || extensions.Contains(".hdr") => ".exr",
            null => extensions.Contains(".tif") || extensions.Contains(".tiff") ? ".tif" : ".png",
        };
    }
}
