namespace TexCluster.Client.Reporting;

internal enum ProgressStyle
{
    None,

    /// <summary>A bar on a terminal, and nothing elsewhere.</summary>
    Auto,
    Plain,
    OpenJD,
    Tractor,
}
