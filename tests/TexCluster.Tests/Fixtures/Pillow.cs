using TexCluster.Imaging.Pixels;

namespace TexCluster.Tests.Fixtures;

/// <summary>Pillow, as an independent reader and writer of 8-bit files. Skips the test where it is absent.</summary>
internal static class Pillow
{
    private const string Script = """
        answer = []
        for path in given:
            image = PIL.Image.open(path)
            image = PIL.ImageOps.exif_transpose(image)
            image = image.convert({'P': 'RGB', 'CMYK': 'RGB', '1': 'L'}.get(image.mode, image.mode))
            answer.append(dict(Width=image.width, Height=image.height, Channels=len(image.getbands()),
                Samples=base64.b64encode(image.tobytes()).decode()))
        """;

    /// <summary>Each file upright, with palettes and CMYK as RGB.</summary>
    public static Image[] ReadAll(IReadOnlyList<string> paths) =>
        Array.ConvertAll(
            PythonOracle.Ask<Answer[]>("base64, PIL.Image, PIL.ImageOps", Script, paths),
            answer => answer.ToImage());

    /// <summary>Writes one picture of 45x37 pixels in several ways, and returns the paths.</summary>
    /// <param name="ways">A mode, and the keyword arguments of <c>save</c>.</param>
    public static string[] WriteAll(ScratchFolder folder, string extension, params (string Mode, string Save)[] ways)
    {
        const string script = """
            y, x = np.mgrid[:37, :45]
            waves = [128 + 120 * np.sin(0.2 * x + 0.1 * (c + 1) * y + c) for c in range(4)]
            image = PIL.Image.fromarray(np.dstack(waves).astype(np.uint8))
            for path, mode, save in given:
                (image if 'A' in mode else image.convert('RGB')).convert(mode).save(path, **eval(f'dict({save})'))
            answer = [way[0] for way in given]
            """;
        return PythonOracle.Ask<string[]>(
            "PIL.Image",
            script,
            ways.Select((way, index) => new[] { folder.PathOf($"{index}.{extension}"), way.Mode, way.Save }));
    }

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
