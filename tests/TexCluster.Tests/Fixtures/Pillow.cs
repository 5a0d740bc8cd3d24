using TexCluster.Imaging.Pixels;

namespace TexCluster.Tests.Fixtures;

/// <summary>Pillow, as an independent reader of 8-bit files. Skips the test where it is absent.</summary>
internal static class Pillow
{
    private const string Script = """
        answer = []
        for path in given:
            image = PIL.Image.open(path)
            image = PIL.ImageOps.exif_transpose(image)
            image = image.convert('RGB') if image.mode == 'CMYK' else image
            answer.append(dict(Width=image.width, Height=image.height, Channels=len(image.getbands()),
                Samples=base64.b64encode(image.tobytes()).decode()))
        """;

    /// <summary>Each file upright, with CMYK as RGB.</summary>
    public static Image[] ReadAll(IReadOnlyList<string> paths) =>
        Array.ConvertAll(
            PythonOracle.Ask<Answer[]>("base64, PIL.Image, PIL.ImageOps", Script, paths),
            answer => answer.ToImage());

    private sealed record Answer(int Width, int Height, int Channels, byte[] Samples)
    {
        public Image ToImage()
        {
            var format = new PixelFormat(Channels, SampleType.UInt8, HasAlpha: Channels % 2 == 0);
            var image = new Image(new Size(Width, Height), format);
            for (var y = 0; y < Height; y++)
            {
                Samples.AsSpan(y * image.RowBytes, image.RowBytes).CopyTo(image.Row(y));
            }

            return image;
        }
    }
}
