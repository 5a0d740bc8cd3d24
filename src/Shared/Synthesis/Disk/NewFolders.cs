using TexCluster.Imaging;
using TexCluster.Imaging.Files;

namespace TexCluster.Synthesis.Disk;

/// <summary>
/// Makes the folders that outputs need, and remembers which, so that a failed job can take them back.
/// </summary>
internal sealed class NewFolders
{
    /// <summary>Each is above its parent.</summary>
    private readonly Stack<string> made = [];

    public void CreateFor(string output)
    {
        try
        {
            Create(Path.GetDirectoryName(Path.GetFullPath(output)));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
            && !DiskSpace.RanOut(failure))
        {
            throw new BadInputException(
                $"the folder for {output} cannot be made: {failure.Message.TrimEnd('.')}. Give -o another folder.",
                failure);
        }
    }

    public void RemoveEmpty()
    {
        while (made.TryPop(out var folder))
        {
            try
            {
                Directory.Delete(folder);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It holds an output, or another program's file.
            }
        }
    }

    private void Create(string? folder)
    {
        if (folder is not null && !Directory.Exists(folder))
        {
            Create(Path.GetDirectoryName(folder));
            Directory.CreateDirectory(folder);
            made.Push(folder);
        }
    }
}
