namespace TexCluster.Imaging.Files;

/// <summary>
/// A seekable stand-in for an output, for formats whose first bytes are known last. It is the output itself where that
/// can seek, and otherwise a temporary file that <see cref="Finish"/> copies into it.
/// </summary>
internal sealed class Spool(Stream output)
{
    /// <summary>Its position 0 is the start of the file.</summary>
    public Stream Stream { get; } = output.CanSeek && output.Position == 0 ? output : OpenTemporary();

    public void Finish()
    {
        if (Stream == output)
        {
            output.Seek(0, SeekOrigin.End);
        }
        else
        {
            using var temporary = Stream;
            temporary.Position = 0;
            temporary.CopyTo(output);
        }

        output.Flush();
    }

    private static BufferedStream OpenTemporary()
    {
        var path = Path.Combine(Path.GetTempPath(), $"texcluster-{Path.GetRandomFileName()}");
        var file = new FileStream(
            path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 0, FileOptions.DeleteOnClose);

        // Without a name, nothing is left behind even by a killed process.
        File.Delete(path);
        return new BufferedStream(new NamedFileStream(file, $"a temporary file in {Path.GetTempPath()}"), 1 << 16);
    }
}
