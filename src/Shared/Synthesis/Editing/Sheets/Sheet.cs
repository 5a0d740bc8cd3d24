using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Editing.Sheets;

/// <summary>One blend, and where it stands in a sheet.</summary>
internal sealed record Cell(Weights Weights, Window Place);

/// <summary>The layout of <c>--steps</c>: rows of cells of one size, from the top.</summary>
internal sealed record Sheet(Size Size, Cell[][] Rows)
{
    public static Sheet Of(int inputs, int steps, Size cell)
    {
        if (inputs is not (2 or 3))
        {
            throw new OptionException(
                $"{JobOptions.Steps} draws a strip of 2 inputs or a triangle of 3, and there are {inputs}. "
                + $"Use {JobOptions.Weights}.");
        }

        var size = new Size(steps * cell.Width, inputs == 2 ? cell.Height : steps * cell.Height);
        if (Math.Max(size.Width, size.Height) > RenderSettings.MaxOutputSide)
        {
            throw new OptionException(
                $"{JobOptions.Steps} {steps} with cells of {cell} makes a picture of {size}, and the limit is "
                + $"{RenderSettings.MaxOutputSide} a side. Use fewer steps or a smaller {JobOptions.Size}.");
        }

        return new Sheet(size, inputs == 2
            ? [Strip(steps, cell)]
            : [.. Enumerable.Range(0, steps).Select(row => TriangleRow(row, steps, cell))]);
    }

    private static Cell[] Strip(int steps, Size cell) =>
    [
        .. Enumerable.Range(0, steps).Select(step => new Cell(
            Weights.Of(steps - 1 - step, step), Window.Whole(cell) with { X = step * cell.Width })),
    ];

    /// <summary>The first input is at the top, the second at the bottom left, the third at the bottom right.</summary>
    private static Cell[] TriangleRow(int row, int steps, Size cell)
    {
        var below = steps - 1 - row;
        var indent = below * cell.Width / 2;
        return
        [
            .. Enumerable.Range(0, row + 1).Select(step => new Cell(
                Weights.Of(below, row - step, step),
                Window.Whole(cell) with { X = indent + (step * cell.Width), Y = row * cell.Height })),
        ];
    }
}
