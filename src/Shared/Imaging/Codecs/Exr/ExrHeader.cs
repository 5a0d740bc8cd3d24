using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>What the header says of a file's first part, checked against what can be read.</summary>
internal sealed class ExrHeader
{
    public const int MaxChannels = 1024;

    /// <summary>Enough for a PIZ block of the widest input, with 128 float channels.</summary>
    private const int MaxBlockBytes = 1 << 28;

    private const int MaxParts = 1024;
    private const int Version = 2;
    private const int TiledFlag = 0x200;
    private const int LongNamesFlag = 0x400;
    private const int DeepFlag = 0x800;
    private const int MultipartFlag = 0x1000;

    /// <summary>Reads from the start of the file to its table of offsets.</summary>
    public ExrHeader(string name, BinaryReader reader)
    {
        var flags = ReadFlags(reader);
        Attributes = ExrAttributes.Read(reader);
        IsMultipart = (flags & MultipartFlag) != 0;
        OtherParts = IsMultipart ? ReadPartNames(reader) : [];

        var type = Attributes.Text("type");
        if (IsMultipart ? type.StartsWith("deep", StringComparison.Ordinal) : (flags & DeepFlag) != 0)
        {
            throw ExrRefusals.Deep(name);
        }

        var window = Attributes.Numbers<int>("dataWindow", 4);
        var (width, height) = (1L + window[2] - window[0], 1L + window[3] - window[1]);
        Size = ImageDecoder.CheckSize(name, Math.Max(0, width), Math.Max(0, height));
        Top = window[1];

        Channels = ReadChannels(name, Attributes.Bytes("channels"));
        Compression = (ExrCompression)Attributes.Numbers<byte>("compression", 1)[0];
        if (Compression > ExrCompression.Pxr24 && !IsDwa)
        {
            throw ExrRefusals.Compression(name, Compression);
        }

        IsTiled = IsMultipart ? type == "tiledimage" : (flags & TiledFlag) != 0;
        BlockSize = IsTiled ? ReadTileSize() : new Size(Size.Width, Math.Min(Size.Height, RowsPerBlock));
        if (BlockSize.Area * PixelBytes > MaxBlockBytes)
        {
            throw ExrRefusals.LargeBlocks(name, MaxBlockBytes);
        }
    }

    public ExrAttributes Attributes { get; }

    public bool IsMultipart { get; }

    public IReadOnlyList<string> OtherParts { get; }

    /// <summary>The size of the data window.</summary>
    public Size Size { get; }

    /// <summary>The number that the file gives to the data window's first row.</summary>
    public int Top { get; }

    /// <summary>In the order of their samples in a block.</summary>
    public IReadOnlyList<ExrChannel> Channels { get; }

    public int PixelBytes => Channels[^1].BytesBefore + Channels[^1].Bytes;

    public ExrCompression Compression { get; }

    public bool IsDwa => Compression is ExrCompression.DwaA or ExrCompression.DwaB;

    public bool IsTiled { get; }

    /// <summary>A tile or a band of rows, at most as large as the image.</summary>
    public Size BlockSize { get; }

    private int RowsPerBlock => Compression switch
    {
        ExrCompression.Zip or ExrCompression.Pxr24 => 16,
        ExrCompression.Piz or ExrCompression.DwaA => 32,
        ExrCompression.DwaB => 256,
        _ => 1,
    };

    private static int ReadFlags(BinaryReader reader)
    {
        // The magic number has been matched already.
        reader.ReadInt32();
        var flags = reader.ReadInt32();
        return (flags & ~(TiledFlag | LongNamesFlag | DeepFlag | MultipartFlag)) == Version
            ? flags
            : throw new InvalidDataException("its version is unknown");
    }

    private static List<string> ReadPartNames(BinaryReader reader)
    {
        var names = new List<string>();
        while (ExrAttributes.Read(reader) is { IsEmpty: false } part)
        {
            names.Add(part.Text("name"));
            if (names.Count >= MaxParts)
            {
                throw new InvalidDataException($"it has more than {MaxParts} parts");
            }
        }

        return names;
    }

    private static List<ExrChannel> ReadChannels(string name, byte[] list)
    {
        using var reader = new BinaryReader(new MemoryStream(list));
        var channels = new List<ExrChannel>();
        var bytes = 0;
        while (ExrAttributes.ReadName(reader) is { Length: > 0 } channel)
        {
            var (type, flags, stepX, stepY) =
                ((ExrSampleType)reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
            if (type is < ExrSampleType.Unsigned or > ExrSampleType.Float || stepX < 1 || stepY < 1)
            {
                throw new InvalidDataException($"its channel {channel} has an unknown type or sampling");
            }

            channels.Add(new ExrChannel(channel, type, IsSubsampled: stepX > 1 || stepY > 1, bytes)
            {
                IsPerceptual = (byte)flags != 0,
            });
            bytes += channels[^1].Bytes;
        }

        return channels.Count switch
        {
            0 => throw new InvalidDataException("it has no channels"),
            > MaxChannels => throw ExrRefusals.ManyChannels(name, channels.Count),
            _ => channels,
        };
    }

    private Size ReadTileSize()
    {
        var tile = Attributes.Numbers<int>("tiles", 2);
        return tile[0] > 0 && tile[1] > 0
            ? new Size(Math.Min(tile[0], Size.Width), Math.Min(tile[1], Size.Height))
            : throw new InvalidDataException($"its header gives the tile size {tile[0]}x{tile[1]}");
    }
}
