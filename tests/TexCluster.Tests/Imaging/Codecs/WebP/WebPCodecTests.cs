using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Fixtures;
using TexCluster.Tests.Imaging.Codecs.Png;

namespace TexCluster.Tests.Imaging.Codecs.WebP;

public sealed class WebPCodecTests
{
    private static readonly PixelFormat Rgba = new(4, SampleType.UInt8, HasAlpha: true);

    [SkippableFact]
    public void Every_reference_WebP_reads_exactly_as_Pillow_reads_it()
    {
        var paths = Directory.GetFiles(Checkout.Shared("formats/webp"), "*.webp");

        Assert.NotEmpty(paths);
        Assert.All(Pillow.ReadAll(paths), (expected, index) =>
            Oiio.AssertSameSamples(ToRgba(expected), ToRgba(Decode(File.ReadAllBytes(paths[index])))));
    }

    [SkippableFact]
    public void Any_image_is_read_back_exactly_and_has_the_same_bytes_however_it_is_cut()
    {
        using var folder = new ScratchFolder();
        var random = new Random(1);
        var paths = Enumerable.Range(0, 48).Select(trial => folder.PathOf($"{trial}.webp")).ToArray();
        var images = paths.Select((path, trial) =>
        {
            var format = new PixelFormat(1 + (trial % 4), SampleType.UInt8, HasAlpha: trial % 2 == 1);
            var size = new Size(1 + random.Next(1 << random.Next(11)), 1 + random.Next(1 << random.Next(9)));
            var image = PngCodecTests.Ramps(size, format, random);
            File.WriteAllBytes(path, PngCodecTests.Write(image, ImageFormat.WebP));
            Assert.Equal(File.ReadAllBytes(path), PngCodecTests.WriteInStrips(image, ImageFormat.WebP, 96));
            return image;
        }).ToArray();

        Assert.All(Pillow.ReadAll(paths), (read, trial) =>
        {
            Oiio.AssertSameSamples(ToRgba(images[trial]), ToRgba(read));
            Oiio.AssertSameSamples(ToRgba(images[trial]), ToRgba(Decode(File.ReadAllBytes(paths[trial]))));
        });
        Assert.All(Oiio.ReadAll([.. paths.Where((_, trial) => trial % 2 == 0)]), (read, opaque) =>
            Oiio.AssertSameSamples(ToRgba(images[2 * opaque]), ToRgba(read)));
    }

    [SkippableFact]
    public void Runs_of_every_length_at_the_greatest_width_keep_the_colour_under_no_alpha()
    {
        using var folder = new ScratchFolder();
        var image = Textures.Draw(new Size(16_383, 3), Rgba, (x, y, channel) =>
            channel == 3 ? 0 : (x < 6000 ? MathF.Floor(MathF.Sqrt(2 * x)) + y + channel : 200) / 255);
        var file = PngCodecTests.Write(image, ImageFormat.WebP);
        File.WriteAllBytes(folder.PathOf("wide.webp"), file);

        Oiio.AssertSameSamples(image, Decode(file));
        Oiio.AssertSameSamples(image, Pillow.ReadAll([folder.PathOf("wide.webp")])[0]);
        Assert.InRange(file.Length, 1, image.RowBytes * image.Height / 50);
    }

    [SkippableFact]
    public void Alpha_of_every_coding_and_filter_and_every_orientation_is_read_as_Pillow_reads_it()
    {
        const string Script = """
            y, x = np.mgrid[:37, :45]
            noise = np.random.default_rng(1).integers(0, 256, (37, 45, 4), 'u1')
            alphas = [0 * x + 128, (x > y) * 255, 5 * x, 6 * y, x * y // 7, x // 9 * 50, noise[..., 3], x % 4 * 80]
            answer = []
            def add(file):
                answer.append(f'{given}{len(answer)}.webp')
                open(answer[-1], 'wb').write(file)
            for turn, alpha in enumerate(alphas, 1):
                image = PIL.Image.fromarray(np.dstack([noise[..., :3], alpha]).astype('u1'))
                exif = PIL.Image.Exif()
                exif[274] = turn
                for options in [dict(method=0), dict(method=4), dict(method=6), dict(lossless=True)]:
                    file = io.BytesIO()
                    image.save(file, 'WEBP', exif=exif.tobytes(), **options)
                    file = file.getvalue()
                    add(file)
                    at = file.find(b'ALPH') + 8
                    for filter in range(4) if options.get('method') == 4 else []:
                        add(file[:at] + bytes([file[at] & ~12 | filter << 2]) + file[at + 1:])
            """;
        using var folder = new ScratchFolder();
        var paths = PythonOracle.Ask<string[]>("io, PIL.Image", Script, folder.PathOf("turned"));

        Assert.All(Pillow.ReadAll(paths), (expected, index) =>
            Oiio.AssertSameSamples(ToRgba(expected), ToRgba(Decode(File.ReadAllBytes(paths[index])))));
    }

    [Theory]
    [InlineData(255, 3)]
    [InlineData(254, 4)]
    public void Only_a_picture_with_some_transparency_has_alpha(int lastAlpha, int channels)
    {
        var image = Textures.Draw(new Size(5, 4), Rgba, (x, y, channel) => channel == 3 ? 1 : 0.1f * (x + y));
        image.Row(3)[^1] = (byte)lastAlpha;

        Assert.Equal(channels, Decode(PngCodecTests.Write(image, ImageFormat.WebP)).Format.Channels);
    }

    [SkippableFact]
    public void Animated_and_cut_files_are_refused_and_a_changed_byte_never_crashes_the_decoder()
    {
        const string Script = """
            noise = np.random.default_rng(1).integers(0, 256, (2, 9, 11, 4), 'u1')
            first, second = map(PIL.Image.fromarray, noise)
            answer = []
            for options in [dict(save_all=True, append_images=[second]), dict(lossless=True), dict(quality=50)]:
                file = io.BytesIO()
                first.save(file, 'WEBP', **options)
                answer.append(base64.b64encode(file.getvalue()).decode())
            """;
        var files = PythonOracle.Ask<byte[][]>("base64, io, PIL.Image", Script, 0);

        Assert.Matches("moss.webp is an animated WebP", Refusal(files[0]));
        foreach (var file in files[1..])
        {
            Assert.Equal(Rgba, Decode(file).Format);
            for (var at = 12; at < file.Length; at++)
            {
                Assert.Contains("cut short", Refusal(file[..at]));
                var error = Record.Exception(() => Decode([.. file[..at], (byte)(file[at] ^ 4), .. file[(at + 1)..]]));
                Assert.True(error is null or BadInputException, $"byte {at}: {error}");
            }
        }
    }

    [Theory]
    [InlineData(2, 8, "16-bit RGB.*--depth 8")]
    [InlineData(1, 16_384, "16383.*16384x8")]
    public void What_WebP_cannot_hold_is_refused_with_a_remedy(int bytes, int width, string expected)
    {
        var codec = ImageFormats.CodecOf(ImageFormats.FromFileName("out.WebP"));
        var format = new PixelFormat(3, (SampleType)bytes);

        var error = Assert.Throws<BadInputException>(() => codec.Check("out.WebP", new Size(width, 8), format));

        Assert.Matches($"out.WebP.*{expected}", error.Message);
    }

    private static Image Decode(byte[] file) => ImageDecoder.Decode("moss.webp", new MemoryStream(file));

    private static string Refusal(byte[] file) => Assert.Throws<BadInputException>(() => Decode(file)).Message;

    private static Image ToRgba(Image image)
    {
        var (samples, format) = (Textures.SamplesOf(image), image.Format);
        return Textures.Draw(image.Size, Rgba, (x, y, channel) =>
        {
            var pixel = samples.AsSpan(((y * image.Width) + x) * format.Channels, format.Channels);
            return channel < 3 ? pixel[channel % format.ColourChannels] : format.HasAlpha ? pixel[^1] : 1;
        });
    }
}
