using TexCluster.Synthesis.Options;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>What filling, styling, guiding and recolouring share. A value out of range throws when set.</summary>
public abstract class EditingOptions : WorkOptions
{
    private protected EditingOptions()
    {
    }

    /// <inheritdoc cref="TrainingOptions.Revision"/>
    public int Revision { get; init => field = Arguments.InRange(value, Revisions.First, Revisions.Newest); } =
        Revisions.Newest;
}
