using TexCluster.Synthesis.Options;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>What filling, styling, guiding and recolouring share. A value out of range throws when set.</summary>
public abstract class EditingOptions : WorkOptions
{
    private protected EditingOptions()
    {
    }

    /// <summary>
    /// The look, as in <c>--revision</c>: from 1, whose pixels never change. The default, null, is the newest.
    /// </summary>
    public int? Revision
    {
        get;
        init => field = value is { } given ? Arguments.InRange(given, Revisions.First, Revisions.Newest) : null;
    }
}
