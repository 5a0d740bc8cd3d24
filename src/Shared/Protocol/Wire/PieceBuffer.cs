using System.Buffers;

namespace TexCluster.Protocol.Wire;

/// <summary>Collects small writes and references to large ones, so that bulk data is copied once, at the end.</summary>
internal sealed class PieceBuffer : IBufferWriter<byte>
{
    private readonly ArrayBufferWriter<byte> small = new();
    private readonly List<(int At, ReadOnlyMemory<byte> Bytes)> large = [];

    public long Length => small.WrittenCount + large.Sum(piece => (long)piece.Bytes.Length);

    public void Advance(int count) => small.Advance(count);

    public Memory<byte> GetMemory(int sizeHint = 0) => small.GetMemory(sizeHint);

    public Span<byte> GetSpan(int sizeHint = 0) => small.GetSpan(sizeHint);

    public void Attach(ReadOnlyMemory<byte> bytes) => large.Add((small.WrittenCount, bytes));

    public byte[] Join()
    {
        var joined = GC.AllocateUninitializedArray<byte>((int)Length);
        var rest = joined.AsSpan();
        var from = 0;
        foreach (var (at, bytes) in large)
        {
            small.WrittenSpan[from..at].CopyTo(rest);
            bytes.Span.CopyTo(rest[(at - from)..]);
            rest = rest[(at - from + bytes.Length)..];
            from = at;
        }

        small.WrittenSpan[from..].CopyTo(rest);
        return joined;
    }
}
