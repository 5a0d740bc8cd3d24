using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs;

/// <summary>The EXIF tag, from 1 to 8, that says how stored pixels must be flipped and turned.</summary>
internal static class ExifOrientation
{
    public const int Upright = 1;

    private const int Tag = 0x0112;
    private const int EntryBytes = 12;

    /// <summary>Starts the block in a JPEG file, and is often left before it in others.</summary>
    public static ReadOnlySpan<byte> Label => "Exif\0\0"u8;

    /// <summary>The orientation in a block of EXIF, or null if it has no valid one.</summary>
    public static int? Find(byte[] block)
    {
        var tiff = block.AsSpan().StartsWith(Label) ? block[Label.Length..] : block;
        var directory = Number(tiff, 4, sizeof(uint));
        for (var index = 0; index < Number(tiff, directory, sizeof(ushort)); index++)
        {
            var entry = directory + sizeof(ushort) + (index * EntryBytes);
            var value = Number(tiff, entry + 8, sizeof(ushort));
            if (Number(tiff, entry, sizeof(ushort)) == Tag && value is >= 1 and <= 8)
            {
                return (int)value;
            }
        }

        return null;
    }

    public static Image Apply(int orientation, Image stored) =>
        orientation == Upright ? stored : Turn(orientation, stored);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Image Turn(int orientation, Image stored)
    {
        var transposed = orientation >= 5;
        var flipsColumns = orientation is 2 or 3 or 7 or 8;
        var flipsRows = orientation is 3 or 4 or 6 or 7;
        var upright = new Image(transposed ? new Size(stored.Height, stored.Width) : stored.Size, stored.Format);
        var pixelBytes = stored.Format.BytesPerPixel;
        for (var y = 0; y < upright.Height; y++)
        {
            for (var x = 0; x < upright.Width; x++)
            {
                var (column, row) = transposed ? (y, x) : (x, y);
                column = flipsColumns ? stored.Width - 1 - column : column;
                row = flipsRows ? stored.Height - 1 - row : row;
                stored.Row(row).Slice(column * pixelBytes, pixelBytes).CopyTo(upright.Row(y)[(x * pixelBytes)..]);
            }
        }

        return upright;
    }

    /// <summary>An unsigned number in the byte order that the first byte names; 0 if it lies past the end.</summary>
    private static long Number(byte[] tiff, long offset, int length)
    {
        var number = 0L;
        for (var i = 0; i < length && offset + length <= tiff.Length; i++)
        {
            number = (number << 8) + tiff[offset + (tiff[0] == 'M' ? i : length - 1 - i)];
        }

        return number;
    }
}
