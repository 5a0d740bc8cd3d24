using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Writing;

namespace TexCluster.Synthesis.Models;

/// <summary>A learnt texture. It is immutable, and holds every parameter of its rendering.</summary>
internal interface IModel
{
    /// <summary>The <see cref="IMethod.Name"/> that reads it.</summary>
    string Method { get; }

    Size ExemplarSize { get; }

    PixelFormat Format { get; }

    /// <summary>Whether any window costs as much as the whole texture.</summary>
    bool DrawsWhole => false;

    /// <summary>Whether the opposite edges of a whole texture are sure to join.</summary>
    bool Tiles => true;

    /// <summary>What <c>info</c> shows beyond the properties above.</summary>
    IEnumerable<Fact> Describe();

    void Write(ModelWriter writer);

    /// <summary>
    /// Prepares to draw one window, of which the planner will be asked for strips from top to bottom.
    /// </summary>
    ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor);
}
