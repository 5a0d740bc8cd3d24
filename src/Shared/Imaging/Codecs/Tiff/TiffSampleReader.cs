using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using TexCluster.Imaging.Pixels;
using LibTiff = BitMiracle.LibTiff.Classic.Tiff;

namespace TexCluster.Imaging.Codecs.Tiff;

/// <summary>Gathers the kept channels from strips or tiles, which LibTiff.NET decompresses.</summary>
internal sealed class TiffSampleReader(TiffLayout layout, TiffChannels channels)
{
    private readonly Image image = new(
        layout.Size, new PixelFormat(channels.Kept.Length, layout.SampleType, channels.Alpha is not null));

    private readonly byte[] widened = new byte[layout.Size.Width * layout.SamplesInPlane * (int)layout.SampleType];

    /// <summary>The samples as stored, but for odd depths, which are scaled to fill 8 or 16 bits.</summary>
    public Image Read(Stream stream)
    {
        try
        {
            using var faults = new TiffFaults();
            using var tiff = Open(stream);
            faults.IsStrict = true;
            foreach (var plane in layout.IsPlanar ? channels.Kept : [0])
            {
                if (layout.Tile is { } tile)
                {
                    ReadTiles(tiff, tile, plane);
                }
                else
                {
                    ReadStrips(tiff, plane);
                }
            }

            return image;
        }
        catch (Exception cause) when (cause is not (IOException or InvalidDataException or OutOfMemoryException))
        {
            // The library leaves the checking of indices to the runtime, and its JPEG code throws bare exceptions.
            throw TiffFaults.Malformed(cause);
        }
    }

    private LibTiff Open(Stream stream)
    {
        stream.Position = 0;
        var tiff = LibTiff.ClientOpen("", "r", stream, new Source(stream)) ?? throw TiffFaults.Malformed();
        if (channels.Model == Photometric.YCBCR)
        {
            tiff.SetField(TiffTag.JPEGCOLORMODE, JpegColorMode.RGB);
        }

        // For "all rows", the default, the library would read the first plane in place of every other.
        if (layout.Tile is null && tiff.GetFieldDefaulted(TiffTag.ROWSPERSTRIP)[0].ToInt() < 0)
        {
            tiff.SetField(TiffTag.ROWSPERSTRIP, image.Height);
        }

        // It passes over this field unless it is stored in 16 bits, and would then give differences as samples.
        if (layout.Predictor != Predictor.NONE)
        {
            tiff.SetField(TiffTag.PREDICTOR, layout.Predictor);
        }

        return tiff;
    }

    /// <summary>Row by row, because one strip may hold the whole image.</summary>
    private void ReadStrips(LibTiff tiff, int plane)
    {
        var row = new byte[layout.RowBytes(image.Width)];
        for (var y = 0; y < image.Height; y++)
        {
            if ((y == 0 && tiff.ScanlineSize() != row.Length) || !tiff.ReadScanline(row, y, (short)plane))
            {
                throw TiffFaults.Malformed();
            }

            Place(row, plane, 0, y, image.Width);
        }
    }

    private void ReadTiles(LibTiff tiff, Size tile, int plane)
    {
        var rowBytes = layout.RowBytes(tile.Width);
        var bytes = new byte[rowBytes * tile.Height];
        for (var top = 0; top < image.Height; top += tile.Height)
        {
            for (var left = 0; left < image.Width; left += tile.Width)
            {
                if (tiff.ReadTile(bytes, 0, left, top, 0, (short)plane) != bytes.Length)
                {
                    throw TiffFaults.Malformed();
                }

                var width = Math.Min(tile.Width, image.Width - left);
                for (var y = 0; y < Math.Min(tile.Height, image.Height - top); y++)
                {
                    Place(bytes.AsSpan(y * rowBytes, rowBytes), plane, left, top + y, width);
                }
            }
        }
    }

    private void Place(ReadOnlySpan<byte> stored, int plane, int left, int y, int width)
    {
        var source = Widen(stored, width * layout.SamplesInPlane);
        var target = image.Row(y).Slice(left * image.Format.BytesPerPixel, width * image.Format.BytesPerPixel);
        if (layout.SamplesInPlane == image.Format.Channels)
        {
            source[..target.Length].CopyTo(target);
        }
        else if (layout.SampleType == SampleType.UInt8)
        {
            Interleave<byte>(source, target, plane);
        }
        else if (layout.SampleType == SampleType.UInt16)
        {
            Interleave<ushort>(source, target, plane);
        }
        else
        {
            Interleave<float>(source, target, plane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interleave<T>(ReadOnlySpan<byte> sourceBytes, Span<byte> targetBytes, int plane)
        where T : unmanaged
    {
        var source = MemoryMarshal.Cast<byte, T>(sourceBytes);
        var target = MemoryMarshal.Cast<byte, T>(targetBytes);
        var (kept, step) = (channels.Kept, layout.SamplesInPlane);
        for (var channel = 0; channel < kept.Length; channel++)
        {
            if (!layout.IsPlanar || kept[channel] == plane)
            {
                for (int to = channel, from = kept[channel] - plane; to < target.Length; to += kept.Length)
                {
                    target[to] = source[from];
                    from += step;
                }
            }
        }
    }

    /// <summary>A row's first samples, in the image's sample type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<byte> Widen(ReadOnlySpan<byte> stored, int count)
    {
        if (layout.Bits == 8 * (int)layout.SampleType)
        {
            return stored;
        }

        var floats = MemoryMarshal.Cast<byte, float>(widened.AsSpan());
        var shorts = MemoryMarshal.Cast<byte, ushort>(widened.AsSpan());
        for (var i = 0; i < count; i++)
        {
            if (layout.IsFloat)
            {
                floats[i] = layout.Bits == 16
                    ? (float)MemoryMarshal.Cast<byte, Half>(stored)[i]
                    : (float)MemoryMarshal.Cast<byte, double>(stored)[i];
            }
            else if (layout.Bits > 8)
            {
                shorts[i] = (ushort)Scaled(stored, i, ushort.MaxValue);
            }
            else
            {
                widened[i] = (byte)Scaled(stored, i, byte.MaxValue);
            }
        }

        return widened;
    }

    private long Scaled(ReadOnlySpan<byte> stored, int index, long white)
    {
        var largest = (1 << layout.Bits) - 1;
        return ((PackedBits.Read(stored, index, layout.Bits) * white) + (largest / 2)) / largest;
    }

    /// <summary>Gives the library a stream that it cannot close.</summary>
    private sealed class Source(Stream stream) : TiffStream
    {
        public override int Read(object clientData, byte[] buffer, int offset, int count) =>
            stream.ReadAtLeast(buffer.AsSpan(offset, count), count, throwOnEndOfStream: false);

        public override long Seek(object clientData, long offset, SeekOrigin origin) =>
            offset < 0 || offset > stream.Length ? -1 : stream.Seek(offset, origin);

        public override long Size(object clientData) => stream.Length;

        public override void Close(object clientData)
        {
            // The stream is the caller's.
        }
    }
}
