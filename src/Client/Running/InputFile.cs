using TexCluster.Imaging;

namespace TexCluster.Client.Running;

/// <summary>Opens a named input as a seekable stream, or says why it cannot.</summary>
internal static class InputFile
{
    public const string Absent = "does not exist. Check its name and folder.";

    /// <summary>A pipe is held in memory, so an endless one must be refused at some point.</summary>
    private const int MaximumPipeMebibytes = 1024;

    public static Stream Open(string name)
    {
        var file = OpenFile(name);
        if (file.CanSeek)
        {
            return file;
        }

        using (file)
        {
            return Buffer(name, file, MaximumPipeMebibytes);
        }
    }

    public static MemoryStream Buffer(string name, Stream pipe, int maximumMebibytes)
    {
        var buffered = new MemoryStream();
        var chunk = new byte[1 << 16];
        while (pipe.Read(chunk) is > 0 and var count)
        {
            if (buffered.Length + count > (long)maximumMebibytes << 20)
            {
                throw new BadInputException(
                    $"{name} is a pipe with more than {maximumMebibytes} MiB in it. Save it to a file first.");
            }

            buffered.Write(chunk, 0, count);
        }

        buffered.Position = 0;
        return buffered;
    }

    private static FileStream OpenFile(string name)
    {
        if (Directory.Exists(name))
        {
            throw new BadInputException($"{name} is a folder. Name a file in it.");
        }

        try
        {
            return File.OpenRead(name);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var causeAndRemedy = failure switch
            {
                FileNotFoundException or DirectoryNotFoundException => Absent,
                UnauthorizedAccessException => "cannot be read: permission denied. Check its permissions.",
                _ => $"cannot be read: {failure.Message.TrimEnd('.')}. Check its name, or use a copy.",
            };
            throw new BadInputException($"{name} {causeAndRemedy}", failure);
        }
    }
}
