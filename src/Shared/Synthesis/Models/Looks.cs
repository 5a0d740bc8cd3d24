using TexCluster.Synthesis.Options;

namespace TexCluster.Synthesis.Models;

/// <summary>
/// The constants that shape a method's pictures and that its models do not store, for each revision. A look's defaults
/// are those of the first revision, and never change: a later one is listed with the values that it replaces.
/// </summary>
/// <param name="looks">One for each revision from the first. The last also serves those after it.</param>
internal sealed class Looks<TLook>(params TLook[] looks)
{
    public TLook this[int revision] => looks[Math.Min(revision - Revisions.First, looks.Length - 1)];
}
