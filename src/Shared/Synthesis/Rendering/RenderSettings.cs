using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Rendering;

/// <summary>Which texture of a model to draw, and which part of it.</summary>
/// <param name="Size">The whole texture's size, or null for twice the exemplar's.</param>
/// <param name="Window">The part to draw, or null for all of it.</param>
internal sealed record RenderSettings(Size? Size, Window? Window, bool Tile, ulong Seed)
{
    public const int MaxOutputSide = 1 << 16;

    /// <summary>Refuses what is wrong whatever the exemplar.</summary>
    public void Validate()
    {
        if (Window is { } window && (!Fits(window.Size, MaxOutputSide) || window.X < 0 || window.Y < 0))
        {
            throw new OptionException(
                $"{JobOptions.Window} {window} is out of range. "
                + $"Use X and Y from 0, and sides from 1 to {MaxOutputSide}.");
        }

        if (Size is { } size)
        {
            CheckAgainst(size);
        }
    }

    public (Canvas Canvas, Window Window) Resolve(Size exemplar)
    {
        Validate();
        var size = Size ?? new Size(2 * exemplar.Width, 2 * exemplar.Height);
        CheckAgainst(size);
        return (Canvas.Of(size, Tile, Seed), Window ?? Imaging.Pixels.Window.Whole(size));
    }

    private static bool Fits(Size size, int side) =>
        size.Width >= 1 && size.Height >= 1 && size.Width <= side && size.Height <= side;

    private void CheckAgainst(Size size)
    {
        if (!Fits(size, Window is null ? MaxOutputSide : Canvas.MaxSide))
        {
            throw new OptionException(
                $"{JobOptions.Size} {size} is out of range. Use sides from 1 to {MaxOutputSide}, "
                + $"or up to {Canvas.MaxSide} with {JobOptions.Window}.");
        }

        if (Window is { } window && (window.X > size.Width - window.Width || window.Y > size.Height - window.Height))
        {
            throw new OptionException(
                $"{JobOptions.Window} {window} reaches outside the {size} texture. "
                + $"Move the window, or give a larger {JobOptions.Size}.");
        }
    }
}
