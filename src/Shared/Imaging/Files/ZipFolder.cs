using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace TexCluster.Imaging.Files;

/// <summary>A ZIP archive as a folder. An entry is unpacked only when it is opened, and only into memory.</summary>
internal sealed class ZipFolder
{
    public const int MaxEntries = 10_000, MaxEntryGibibytes = 1, MaxTotalGibibytes = 16;

    /// <summary>Deflate64 codes at most 65,538 bytes in 18 bits, and deflate does far worse.</summary>
    private const int MaxRatio = 30_000;

    private readonly string name;
    private readonly Func<Stream> open;
    private readonly Dictionary<string, int> files = [];
    private readonly Dictionary<string, SortedSet<string>> folders = new() { [""] = new(StringComparer.Ordinal) };

    /// <param name="open">Gives the archive afresh, so that several threads can unpack at once.</param>
    public ZipFolder(string name, Func<Stream> open)
    {
        (this.name, this.open) = (name, open);
        var bytes = Read(archive => archive.Entries.Count <= MaxEntries
            ? archive.Entries.Select(Add).Sum()
            : throw TooMany());
        if (bytes > (long)MaxTotalGibibytes << 30)
        {
            throw new BadInputException(
                $"{name} unpacks to more than the {MaxTotalGibibytes} GiB that an archive can hold. Unpack it first.");
        }
    }

    /// <summary>The entries directly in a folder, or null if there is none. A folder's name ends in a slash.</summary>
    public IReadOnlyList<string>? EntriesIn(string folder) => folders.GetValueOrDefault(folder)?.ToList();

    public bool Holds(string file) => files.ContainsKey(file);

    public Stream Open(string file) => Read(archive =>
    {
        var entry = archive.Entries[files[file]];
        if (entry.IsEncrypted || entry.Length > (long)MaxEntryGibibytes << 30)
        {
            var cause = entry.IsEncrypted ? "is encrypted" : $"unpacks to more than {MaxEntryGibibytes} GiB";
            throw new BadInputException($"{file} in {name} {cause}. Unpack the archive first.");
        }

        var bytes = entry.Length / MaxRatio <= entry.CompressedLength
            ? new byte[entry.Length]
            : throw new InvalidDataException($"{file} claims more bytes than it can hold");
        using var content = entry.Open();
        content.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true)
            : throw new InvalidDataException($"the checksum of {file} does not match");
    });

    /// <summary>What the record at the archive's end says, or 0 if it leaves that to ZIP64's.</summary>
    private static int ClaimedEntries(Stream archive)
    {
        const int RecordBytes = 22, CountAt = 10;
        var end = new byte[Math.Min(archive.Length, RecordBytes + ushort.MaxValue)];
        archive.Position = archive.Length - end.Length;
        archive.ReadExactly(end);
        var at = end.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        var count = at >= 0 && at + RecordBytes <= end.Length
            ? BinaryPrimitives.ReadUInt16LittleEndian(end.AsSpan(at + CountAt))
            : 0;
        if (count != ushort.MaxValue)
        {
            return count;
        }

        const int LongRecordBytes = 56, LongCountAt = 32;
        at = end.AsSpan(0, at).LastIndexOf("PK\u0006\u0006"u8);
        return at >= 0 && at + LongRecordBytes <= end.Length
            ? (int)Math.Min(BinaryPrimitives.ReadUInt64LittleEndian(end.AsSpan(at + LongCountAt)), int.MaxValue)
            : count;
    }

    /// <returns>The bytes that it claims, capped so that no sum overflows.</returns>
    private long Add(ZipArchiveEntry entry, int index)
    {
        // Old Windows tools write backslashes.
        var path = entry.FullName.Replace('\\', '/');
        var parts = path.Split('/').Where(part => part is not ("" or ".")).ToList();
        if (path is ['/', ..] or [_, ':', ..] || parts.Contains("..") || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{name} has the entry {entry.FullName}, which leads out of the archive. Get it again from its "
                + "source.");
        }

        if (entry.Length < 0 || entry.CompressedLength < 0)
        {
            throw new InvalidDataException($"{path} has no valid size");
        }

        var folder = "";
        foreach (var (at, part) in parts.Index())
        {
            var isFile = at == parts.Count - 1 && !path.EndsWith('/');
            folders[folder].Add(isFile ? part : $"{part}/");
            if (isFile && !files.TryAdd(folder + part, index))
            {
                throw new InvalidDataException($"it holds {path} twice");
            }

            if (!isFile)
            {
                folders.TryAdd(folder += $"{part}/", new(StringComparer.Ordinal));
            }
        }

        return Math.Min(entry.Length, long.MaxValue / MaxEntries);
    }

    private BadInputException TooMany() =>
        new($"{name} has more than the {MaxEntries} entries that an archive can have. Unpack it first.");

    private T Read<T>(Func<ZipArchive, T> read)
    {
        try
        {
            using var stream = open();
            using var archive = ClaimedEntries(stream) <= MaxEntries ? new ZipArchive(stream) : throw TooMany();
            return read(archive);
        }
        catch (Exception cause) when (cause is InvalidDataException or EndOfStreamException or NotSupportedException)
        {
            throw new BadInputException(
                $"{name} is a ZIP archive that cannot be read: {cause.Message.TrimEnd('.')}. Download it again, or "
                + "unpack it first.",
                cause);
        }
    }
}
