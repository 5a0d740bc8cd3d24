using System.Globalization;
using System.Text;
using TexCluster.Imaging;

namespace TexCluster.Synthesis.Disk;

/// <summary>Opens a named input as a seekable stream, or says why it cannot.</summary>
internal static class InputFile
{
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

    /// <summary>
    /// The rest of a sentence about a missing file. Windows and macOS let a name differ in case or in how its accents
    /// are composed, so a list made there may miss here. Which file was meant is for the user to say.
    /// </summary>
    public static string WhyAbsent(string name)
    {
        const int MostEntries = 10_000;
        var (folder, outline) = (Path.GetDirectoryName(name) is { Length: > 0 } own ? own : ".", OutlineOf(name));
        var alike = !Directory.Exists(folder) ? null : Directory
            .EnumerateFileSystemEntries(folder, "*", new EnumerationOptions()).Take(MostEntries)
            .Where(entry => OutlineOf(entry) == outline).Order(StringComparer.Ordinal).FirstOrDefault();
        return alike is null || Path.GetFileName(alike) == Path.GetFileName(name)
            ? "does not exist. Check its name and folder."
            : $"does not exist, but {Path.GetFileName(alike)} does. If that is meant, copy its name exactly: letter "
                + "case counts, and so does the way that accents are composed.";
    }

    public static BadInputException NotAFile(string name) => new($"{name} is a folder. Name a file in it.");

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

    /// <summary>A file's name in capitals, with one mark for each letter that is not plain ASCII.</summary>
    private static string OutlineOf(string path)
    {
        var outline = new StringBuilder();
        for (var rest = Path.GetFileName(path.AsSpan()); !rest.IsEmpty;)
        {
            var length = StringInfo.GetNextTextElementLength(rest);
            outline.Append(length == 1 && char.IsAscii(rest[0]) ? char.ToUpperInvariant(rest[0]) : '\0');
            rest = rest[length..];
        }

        return outline.ToString();
    }

    private static FileStream OpenFile(string name)
    {
        if (Directory.Exists(name))
        {
            throw NotAFile(name);
        }

        try
        {
            return File.OpenRead(name);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var causeAndRemedy = failure switch
            {
                FileNotFoundException or DirectoryNotFoundException => WhyAbsent(name),
                UnauthorizedAccessException => "cannot be read: permission denied. Check its permissions.",
                _ => $"cannot be read: {failure.Message.TrimEnd('.')}. Check its name, or use a copy.",
            };
            throw new BadInputException($"{name} {causeAndRemedy}", failure);
        }
    }
}
