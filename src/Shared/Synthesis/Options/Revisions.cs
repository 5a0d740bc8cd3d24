namespace TexCluster.Synthesis.Options;

/// <summary>
/// A revision names one look of the pictures. A change to the look is a stage or a setting that earlier revisions leave
/// out, and a released revision never changes.
/// </summary>
internal static class Revisions
{
    /// <summary>The look of the first release, and of whatever was stored without a revision.</summary>
    public const int First = 1;

    public const int Newest = 2;
}
