using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Models;

/// <summary>A learnt texture. It is immutable, and with its revision fixes every parameter of its rendering.</summary>
internal interface IModel : IRenderable
{
    /// <summary>The <see cref="IMethod.Name"/> that reads it.</summary>
    string Method { get; }

    /// <summary>Chooses its method's look: see <see cref="Looks{TLook}"/>.</summary>
    int Revision { get; }

    Size ExemplarSize { get; }

    /// <summary>Whether any window costs as much as the whole texture.</summary>
    bool DrawsWhole => false;

    /// <summary>Whether the opposite edges of a whole texture are sure to join.</summary>
    bool Tiles => true;

    /// <summary>What <c>info</c> shows beyond the properties above.</summary>
    IEnumerable<Fact> Describe();

    void Write(ModelWriter writer);
}
