using System.IO.Compression;
using System.Numerics;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Codecs.Deflate;
using TexCluster.Imaging.Codecs.Png;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Tests.Imaging.Codecs.Png;

public sealed class PngCodecTests
{
    [Fact]
    public void Any_image_survives_a_round_trip_and_has_the_same_bytes_however_it_is_cut()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 96; trial++)
        {
            var channels = 1 + (trial % 4);
            var format = new PixelFormat(channels, (SampleType)random.Next(1, 3), HasAlpha: channels % 2 == 0);
            var size = new Size(1 + random.Next(1 << random.Next(12)), random.Next(1, 150));
            var image = Ramps(size, format, random);

            var file = Write(image, ImageFormat.Png);
            var read = ImageDecoder.Decode("trial.png", new MemoryStream(file));

            Assert.Equal((size, format), (read.Size, read.Format));
            Assert.Equal(Write(image, ImageFormat.Raw), Write(read, ImageFormat.Raw));
            Assert.Equal(file, WriteInStrips(image, ImageFormat.Png, random.Next(2, 5) * IStripCodec.RowGranule));
        }
    }

    [Fact]
    public void A_flat_image_takes_under_a_hundredth_of_its_bytes()
    {
        var image = new Image(new Size(1024, 256), new PixelFormat(3, SampleType.UInt8));
        for (var y = 0; y < image.Height; y++)
        {
            image.Row(y).Fill(90);
        }

        Assert.InRange(Write(image, ImageFormat.Png).Length, 1, image.RowBytes * image.Height / 100);
    }

    [Fact]
    public void Zlib_inflates_runs_of_every_length_skewed_counts_and_noise()
    {
        var random = new Random(2);
        var runs = Enumerable.Range(1, 600).SelectMany(length => Enumerable.Repeat((byte)length, length)).ToArray();
        var skewed = Enumerable.Range(0, 19).SelectMany(rank => Enumerable.Repeat((byte)rank, 1 << rank)).ToArray();
        var noise = new byte[200_000];
        random.Shuffle(skewed);
        random.NextBytes(noise);

        foreach (var piece in new[] { runs, skewed, noise, [7] })
        {
            var packed = new byte[Deflater.MaxLength(piece.Length)];
            var length = new Deflater().Compress(piece, packed);
            var checksum = BitConverter.GetBytes(Adler32.Append(Adler32.Empty, piece)).Reverse();
            byte[] zlib = [0x78, 0x01, .. packed[..length], 0x03, 0x00, .. checksum];

            using var inflater = new ZLibStream(new MemoryStream(zlib), CompressionMode.Decompress);
            var inflated = new MemoryStream();
            inflater.CopyTo(inflated);
            Assert.Equal(piece, inflated.ToArray());
        }
    }

    [Fact]
    public void Both_forms_of_Paeth_agree_with_the_specification_for_all_neighbours()
    {
        for (var neighbours = 0; neighbours < 1 << 24; neighbours++)
        {
            var (left, up, corner) = ((byte)neighbours, (byte)(neighbours >> 8), (byte)(neighbours >> 16));
            var guess = left + up - corner;
            var (a, b, c) = (Math.Abs(guess - left), Math.Abs(guess - up), Math.Abs(guess - corner));
            var expected = a <= b && a <= c ? left : b <= c ? up : corner;

            var wide = PngPredictor.Paeth(new Vector<byte>(left), new Vector<byte>(up), new Vector<byte>(corner));
            if (wide[0] != expected || PngPredictor.Predict(PngFilter.Paeth, left, up, corner) != expected)
            {
                Assert.Fail($"left {left}, up {up}, corner {corner}");
            }
        }
    }

    [Fact]
    public void What_PNG_cannot_hold_is_refused_by_name()
    {
        var codec = ImageFormats.CodecOf(ImageFormats.FromFileName("out.PNG"));
        foreach (var format in new PixelFormat[] { new(3, SampleType.Float32), new(5, SampleType.UInt8) })
        {
            var error = Assert.Throws<BadInputException>(() => codec.Check("out.PNG", new Size(4, 4), format));
            Assert.Contains("out.PNG", error.Message);
        }

        Assert.Contains(".png", Assert.Throws<BadInputException>(() => ImageFormats.FromFileName("a.gif")).Message);
    }

    /// <summary>Slopes under noise of a random strength, from none to full.</summary>
    internal static Image Ramps(Size size, PixelFormat format, Random random)
    {
        var image = new Image(size, format);
        var noise = 1 << random.Next(9);
        for (var y = 0; y < image.Height; y++)
        {
            var row = image.Row(y);
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = (byte)((i / 20) + y + random.Next(noise));
            }
        }

        return image;
    }

    internal static byte[] Write(Image image, ImageFormat format)
    {
        var file = new MemoryStream();
        ImageFormats.Write(image, format, file);
        return file.ToArray();
    }

    internal static byte[] WriteInStrips(Image image, ImageFormat format, int rows, byte[] profile = null)
    {
        var file = new MemoryStream();
        var codec = ImageFormats.CodecOf(format);
        var writer = codec.Begin(file, image.Size, image.Format, profile);
        for (var y = 0; y < image.Height; y += rows)
        {
            writer.Append(codec.Encode(image.Crop(new Window(0, y, image.Width, Math.Min(rows, image.Height - y)))));
        }

        writer.Finish();
        return file.ToArray();
    }
}
