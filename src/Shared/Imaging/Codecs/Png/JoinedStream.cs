namespace TexCluster.Imaging.Codecs.Png;

/// <summary>Reads arrays one after another. Together they may be longer than one array can be.</summary>
internal sealed class JoinedStream(List<byte[]> pieces) : Stream
{
    private ReadOnlyMemory<byte> unread;
    private int next;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length
    {
        get
        {
            var length = 0L;
            pieces.ForEach(piece => length += piece.Length);
            return length;
        }
    }

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (unread.IsEmpty && next < pieces.Count)
        {
            unread = pieces[next++];
        }

        count = Math.Min(count, unread.Length);
        unread.Span[..count].CopyTo(buffer.AsSpan(offset));
        unread = unread[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
