using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Numerics;

namespace TexCluster.Synthesis.Editing.Recolouring;

/// <summary>Sends a strip through the table, but lets its <see cref="Grain"/> grow no stronger than it was.</summary>
/// <param name="Rows">The strip and those around it that its grain depends on.</param>
/// <param name="Top">The row of the image at which they start.</param>
internal sealed record RecolourStrip(
    Window Window, StripEncoding Encoding, PixelFormat Format, Blob<ColourTable> Table, Blob<Image> Rows, int Top)
    : TileTask(Window, Encoding)
{
    public static RecolourStrip Of(
        Image image, Window strip, StripEncoding encoding, PixelFormat format, Blob<ColourTable> table)
    {
        var top = Math.Max(0, strip.Y - (strip.Y % Grain.Cell) - Grain.Reach);
        var bottom = Math.Min(image.Height, ((strip.Bottom + Grain.Cell - 1) / Grain.Cell * Grain.Cell) + Grain.Reach);
        var rows = image.Crop(new Window(0, top, image.Width, bottom - top));
        return new RecolourStrip(strip, encoding, format, table, new(rows), top);
    }

    protected override Image Draw(CancellationToken cancellation)
    {
        var (strip, grain) = (new Image(Window.Size, Format), new Grain(Rows.Value));
        var (reader, writer) = (new ColourRows(Rows.Value), new ColourRows(strip));
        var (pixels, grains) = (new Vector4[Window.Width], new Vector4[Window.Width]);
        for (var y = 0; y < Window.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            reader.Read(Window.Y + y - Top, pixels);
            grain.Find(Window.Y + y - Top, pixels, grains);
            Recolour(pixels, grains, Table.Value);
            writer.Write(y, pixels);
        }

        return strip;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Recolour(Span<Vector4> pixels, ReadOnlySpan<Vector4> grains, ColourTable table)
    {
        // Keeps 0 / 0 away where there is no grain.
        const float Tiny = 1e-20f;
        for (var x = 0; x < pixels.Length; x++)
        {
            var smooth = table.Map(pixels[x] - grains[x]);
            var mappedGrain = table.Map(pixels[x]) - smooth;
            var before = Energy(grains[x]) + Tiny;
            var kept = MathF.Sqrt(before / PortableLanes.Max(before, Energy(mappedGrain)));
            pixels[x] = smooth + (mappedGrain * kept) + (pixels[x] * Vector4.UnitW);
        }
    }

    /// <summary>Summed in one order, which a dot product would not be on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Energy(Vector4 colour)
    {
        var squares = colour * colour;
        return squares.X + squares.Y + squares.Z;
    }
}
