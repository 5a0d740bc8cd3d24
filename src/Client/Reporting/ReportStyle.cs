namespace TexCluster.Client.Reporting;

internal enum ReportStyle
{
    Text,

    /// <summary>Text, but only where the text is the result.</summary>
    Quiet,
    Json,
}
