using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Running;

/// <summary>Lists a named input as a folder, or says why it cannot.</summary>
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
