namespace TexCluster.Imaging.Files;

/// <summary>A file whose writes past the limit on its size fail with a <see cref="FileTooLargeException"/>.</summary>
/// <param name="file">Without a buffer, so that no seek, flush or disposal writes to it.</param>
/// <param name="name">What to call it in messages.</param>
internal sealed class NamedFileStream(FileStream file, string name) : Stream
{
    public override bool CanRead => file.CanRead;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override void Flush() => file.Flush();

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override int Read(byte[] buffer, int offset, int count) => file.Read(buffer, offset, count);

    public override void SetLength(long value) => file.SetLength(value);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            file.Write(buffer);
        }
        catch (Exception cause) when (FileTooLargeException.IsCause(cause))
        {
            throw new FileTooLargeException(name, cause);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            file.Dispose();
        }

        base.Dispose(disposing);
    }
}
