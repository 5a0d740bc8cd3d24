using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Models;

/// <summary>A learnt texture. It is immutable, and holds every parameter of its rendering.</summary>
internal interface IModel
{
    /// <summary>The <see cref="IMethod.Name"/> that reads it.</summary>
    string Method { get; }

    Size ExemplarSize { get; }

    PixelFormat Format { get; }

    /// <summary>What <c>info</c> shows beyond the properties above.</summary>
    IEnumerable<Fact> Describe();

    void Write(ModelWriter writer);

    /// <summary>
    /// Prepares to draw one window, of which the planner will be asked for strips from top to bottom.
    /// </summary>
    ITilePlanner Plan(Canvas canvas, Window window, ImageFormat encoding, IExecutor executor);
}
