using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Elements;

/// <summary>An exemplar's bricks, boards or stones, numbered from 0. <c>ToString</c> says what was found.</summary>
internal interface IElements
{
    int Count { get; }

    /// <summary>Whether the canvas holds them whole.</summary>
    bool Fits(CoherentModel model, Canvas canvas);

    /// <summary>False where each board runs right across that canvas, so that its middle means nothing.</summary>
    bool HaveEnds(CoherentModel model, Canvas canvas) => true;

    /// <summary>Row by row, the element of each pixel of the exemplar, or -1. Two meet in mid-joint.</summary>
    int[] Labels(Size exemplar);

    /// <summary>Starts with its <see cref="ElementKind"/>.</summary>
    void Write(ModelWriter writer);

    /// <param name="model">The <see cref="CoherentModel"/> that has these elements.</param>
    IElementPlanner Plan(Blob<IModel> model, Canvas canvas, ElementGuide? guide, IExecutor executor);

    /// <param name="laid">What the planner gave for an area that holds every window that will be asked for.</param>
    IElementPainter PainterOf(CoherentModel model, Canvas canvas, ElementGuide? guide, Blob<PlacedStone[]>[] laid);
}

/// <summary>Does the laying that neighbouring strips share.</summary>
internal interface IElementPlanner
{
    /// <summary>Called for areas from top to bottom, without waiting for earlier calls to finish.</summary>
    /// <param name="area">May hang over the canvas's edges.</param>
    Task<Blob<PlacedStone[]>[]> LayAsync(Window area);
}

/// <summary>Draws laid elements, on one thread. A window may hang over the canvas's edges.</summary>
internal interface IElementPainter
{
    Image Paint(Window window, CancellationToken cancellation);

    /// <summary>Row by row, the placed element that each pixel belongs to.</summary>
    Owner[] Owners(Window window);
}

/// <summary>A placed element: its number in the exemplar, and its middle in the canvas's first period.</summary>
internal readonly record struct Owner(int Element, int X, int Y);
