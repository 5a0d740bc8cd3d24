using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials.Writing;

namespace TexCluster.Synthesis.Rendering;

/// <summary>Serves the strips of a method that can only draw a whole periodic image, and holds it in memory.</summary>
internal static class WholeImage
{
    /// <summary>Keeps the count of an image's samples within what one array holds.</summary>
    private const long MaxSamples = 1 << 29;

    /// <summary>A texture that need not tile is cut from one that is this much larger.</summary>
    private const int UntiledMargin = 64;

    /// <param name="bytesPerPixel">The working memory that drawing needs.</param>
    /// <param name="draw">Called once, when the first strip is asked for.</param>
    public static ITilePlanner Plan(
        Canvas canvas, Window window, StripEncoding encoding, PixelFormat format, int bytesPerPixel,
        Func<Size, Task<Image>> draw)
    {
        var size = canvas.Untiled is var (width, height)
            ? new Size(width + UntiledMargin, height + UntiledMargin)
            : canvas.Period;
        RequireRoom(canvas.Untiled ?? size, size, format, bytesPerPixel, window.Size != (canvas.Untiled ?? size));
        return new Planner(new Lazy<Task<Image>>(() => draw(size)), encoding);
    }

    private static void RequireRoom(Size asked, Size size, PixelFormat format, int bytesPerPixel, bool isWindow)
    {
        var needs = MemoryRoom.Shortfall((double)size.Area * (bytesPerPixel + format.BytesPerPixel));
        if (needs is not null || size.Area > MaxSamples / format.Channels)
        {
            var limit = needs ?? $"is more than the {MaxSamples / format.Channels} pixels that it can hold";
            throw new BadInputException(
                $"this method draws the whole texture at once{(isWindow ? ", even for a --window" : "")}: {asked} "
                + $"{limit}. Use a smaller --size, or --method coherent, texto or gmm.");
        }
    }

    private sealed class Planner(Lazy<Task<Image>> image, StripEncoding encoding) : ITilePlanner
    {
        public async Task<TileTask> PlanAsync(Window strip) =>
            EncodeRows.Of(await image.Value, strip, encoding);
    }
}
