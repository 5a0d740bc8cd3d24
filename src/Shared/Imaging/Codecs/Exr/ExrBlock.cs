using TexCluster.Imaging.Codecs.Exr.Dwa;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Exr;

/// <summary>Where a tile or a band of rows lies, in the image and in the file.</summary>
internal readonly record struct ExrBlock(Window Window, long Position, int Length)
{
    /// <summary>
    /// Finds the blocks of the first part's largest level, whose offsets open the table whatever the line order.
    /// Checks that the file has the bytes to fill them, so that a false header cannot claim a large image.
    /// </summary>
    /// <param name="reader">At the table of offsets.</param>
    /// <param name="start">Where the file starts in the stream.</param>
    public static ExrBlock[] Locate(ExrHeader header, BinaryReader reader, long start)
    {
        var (stream, size, blockSize) = (reader.BaseStream, header.Size, header.BlockSize);
        var columns = ((size.Width - 1) / blockSize.Width) + 1;
        var offsets = ReadOffsets(reader, columns * (((size.Height - 1) / blockSize.Height) + 1));
        var (first, end) = (stream.Position - start, stream.Length - start);
        var unclaimed = end - first;

        var blocks = new ExrBlock[offsets.Length];
        for (var i = 0; i < blocks.Length; i++)
        {
            if (offsets[i] < first)
            {
                throw new InvalidDataException("its table of blocks is unfinished");
            }

            stream.Position = start + Math.Min(offsets[i], end);
            blocks[i] = Read(header, reader, column: i % columns, row: i / columns);
            unclaimed -= blocks[i].Length;
        }

        return unclaimed >= 0 ? blocks : throw new InvalidDataException("its blocks overlap");
    }

    private static long[] ReadOffsets(BinaryReader reader, int count)
    {
        if ((long)count * sizeof(long) > reader.BaseStream.Length - reader.BaseStream.Position)
        {
            throw new EndOfStreamException();
        }

        var offsets = new long[count];
        for (var i = 0; i < count; i++)
        {
            offsets[i] = reader.ReadInt64();
        }

        return offsets;
    }

    private static ExrBlock Read(ExrHeader header, BinaryReader reader, int column, int row)
    {
        var (x, y) = (column * header.BlockSize.Width, row * header.BlockSize.Height);
        var width = Math.Min(header.BlockSize.Width, header.Size.Width - x);
        var height = Math.Min(header.BlockSize.Height, header.Size.Height - y);

        // A block opens with its part, and then with its first row or with its tile and level.
        ReadOnlySpan<int> label = header.IsTiled ? [0, column, row, 0, 0] : [0, header.Top + y];
        foreach (var expected in label[(header.IsMultipart ? 0 : 1)..])
        {
            if (reader.ReadInt32() != expected)
            {
                throw new InvalidDataException("a block is not where its table says");
            }
        }

        long length = reader.ReadInt32();
        var plainBytes = width * height * header.PixelBytes;
        if (length > plainBytes || length * ExrDecompressor.MaxRatio(header.Compression) < plainBytes)
        {
            throw new InvalidDataException($"a block has the wrong amount of data for {header.Size} pixels");
        }

        var stream = reader.BaseStream;
        var block = length <= stream.Length - stream.Position
            ? new ExrBlock(new Window(x, y, width, height), stream.Position, (int)length)
            : throw new EndOfStreamException();
        if (header.IsDwa && length < plainBytes)
        {
            // DWA can shrink so much that its ratio proves little, but each block states its own sizes.
            _ = new DwaHead(reader, block.Length, block.Window.Size, header.Channels);
        }

        return block;
    }
}
