using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Tests.Fixtures;

/// <summary>Exemplars for tests, and the shortest way from one to a model or a picture.</summary>
internal static class Textures
{
    public static readonly PixelFormat Rgb = new(3, SampleType.UInt8);

    public static Image Sample(string name)
    {
        using var file = File.OpenRead(Checkout.PathOf($"samples/{name}.png"));
        return ImageDecoder.Decode(name, file);
    }

    /// <summary>
    /// An image whose sample at (x, y, channel) is given on the scale of <see cref="Image.WriteRow"/>.
    /// </summary>
    public static Image Draw(Size size, PixelFormat format, Func<int, int, int, float> sample)
    {
        var image = new Image(size, format);
        for (var y = 0; y < size.Height; y++)
        {
            var row = Enumerable.Range(0, size.Width * format.Channels)
                .Select(i => sample(i / format.Channels, y, i % format.Channels));
            image.WriteRow(y, [.. row]);
        }

        return image;
    }

    /// <summary>Soft blobs with grain, different in every channel.</summary>
    public static Image Blobs(Size size, PixelFormat format)
    {
        var grain = new Random(1);
        return Draw(size, format, (x, y, channel) => 0.45f + (0.1f * grain.NextSingle())
            + (0.2f * MathF.Sin((0.31f * x) + channel + MathF.Sin(0.17f * y)))
            + (0.2f * MathF.Sin((0.23f * y) + (2 * MathF.Sin((0.11f * x) + channel)))));
    }

    public static LocalExecutor Local(int threads = 2) => new(threads, new Progress<StageProgress>(), default);

    public static async Task<IModel> TrainAsync(Image exemplar, MethodSettings settings = null)
    {
        using var executor = Local();
        return await (settings ?? MethodCatalogue.DefaultSettings)
            .TrainAsync(new Exemplar("test.png", exemplar), 0, executor);
    }

    public static async Task<Image> RenderAsync(
        IModel model, Canvas canvas, Window window, IExecutor executor = null, int? stripRows = null)
    {
        using var local = Local();
        return await Renderer.DrawAsync(model, canvas, window, executor ?? local, stripRows);
    }

    public static Task<Image> RenderAsync(IModel model, Size size, ulong seed = 0) =>
        RenderAsync(model, Canvas.Of(size, tile: true, seed), Window.Whole(size));

    /// <summary>Blobs whose last channel is 1 if they have several, and whose floats reach far above 1.</summary>
    public static Image BlobsWithConstantChannel(Size size, PixelFormat format)
    {
        var (blobs, scale) = (SamplesOf(Blobs(size, format)), format.SampleType == SampleType.Float32 ? 50 : 1);
        return Draw(size, format, (x, y, channel) => channel > 0 && channel == format.Channels - 1
            ? 1
            : scale * blobs[(((y * size.Width) + x) * format.Channels) + channel]);
    }

    /// <summary>Checks a texture made from <see cref="BlobsWithConstantChannel"/>.</summary>
    public static void AssertKeepsDepthAndChannels(Image exemplar, Image texture)
    {
        var (pixels, most) = (SamplesOf(texture).Chunk(texture.Format.Channels).ToArray(), SamplesOf(exemplar).Max());
        var levels = pixels.Select(pixel => pixel[0]).Distinct().Count();

        Assert.Equal(exemplar.Format, texture.Format);
        Assert.InRange(pixels.Max(pixel => pixel[0]), 0.6f * most, 1.1f * most);
        Assert.True(levels > (texture.Format.SampleType == SampleType.UInt8 ? 60 : 1000));
        Assert.Equal(texture.Format.Channels > 1, pixels.All(pixel => pixel[^1] == 1));
    }

    public static byte[] BytesOf(Image image) =>
        [.. Enumerable.Range(0, image.Height).SelectMany(y => image.Row(y).ToArray())];

    public static float[] SamplesOf(Image image)
    {
        var length = image.Width * image.Format.Channels;
        var samples = new float[length * image.Height];
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, samples.AsSpan(y * length, length));
        }

        return samples;
    }

    public static byte[] BytesOf(IModel model)
    {
        using var file = new MemoryStream();
        ModelFile.Write(model, file);
        return file.ToArray();
    }
}
