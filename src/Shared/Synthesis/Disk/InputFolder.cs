using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Synthesis.Disk;

/// <summary>Lists a named input as a folder and opens its members, or says why it cannot.</summary>
internal static class InputFolder
{
    /// <inheritdoc cref="IJobFiles.List"/>
    public static IReadOnlyList<string>? List(string name)
    {
        if (!Directory.Exists(name))
        {
            return null;
        }

        var entries = ReadEntries(name);
        entries.Sort(StringComparer.Ordinal);
        return entries.Count <= JobPath.MaxEntries
            ? entries
            : throw new BadInputException(
                $"{name} holds more than {JobPath.MaxEntries} files. Put the material in a folder of its own.");
    }

    /// <summary>
    /// A member that is no image by name or by content, such as a scene or an archive, reads as empty. A cluster is
    /// then spared its upload, and sees just what a local run sees.
    /// </summary>
    public static Stream OpenMember(string name)
    {
        // Pipes and devices have no length either, and opening one could wait for ever.
        if (new FileInfo(RealPath.Of(name)) is { Exists: true, Length: 0 })
        {
            return new MemoryStream();
        }

        return FileNames.IsImage(name) || HoldsImage(name) ? InputFile.Open(name) : new MemoryStream();
    }

    private static bool HoldsImage(string name)
    {
        try
        {
            using var content = InputFile.Open(name);
            return FileSignature.Identify(content) is not null;
        }
        catch (BadInputException)
        {
            // A lock file or a dead link is no reason to refuse the maps beside it.
            return false;
        }
    }

    private static List<string> ReadEntries(string name)
    {
        try
        {
            return
            [
                .. new DirectoryInfo(name).EnumerateFileSystemInfos().Take(JobPath.MaxEntries + 1)
                    .Select(entry => entry is DirectoryInfo ? entry.Name + JobPath.Separator : entry.Name),
            ];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = failure is IOException ? failure.Message.TrimEnd('.') : "permission denied";
            throw new BadInputException($"{name} cannot be listed: {cause}. Check it, or use a copy.", failure);
        }
    }
}
