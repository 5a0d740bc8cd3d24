namespace TexCluster.Protocol.Http;

/// <summary>The names and limits of the seed's HTTP API.</summary>
internal static class Api
{
    public const int DefaultPort = 7070;
    public const string Root = "/api/v1";
    public const string Binary = "application/octet-stream", ProblemJson = "application/problem+json";
    public const string IdempotencyHeader = "Idempotency-Key";

    /// <summary>
    /// Sent by the command, whose user expects the bytes of a local run. Other programs leave it out.
    /// </summary>
    public const string VersionHeader = "TexCluster-Version";

    public const long MaxUploadBytes = 4L << 30;
    public const int MaxRequestBytes = 1 << 20;
    public const int MaxKeyLength = 200;
    public const int MaxPriority = 100;
    public const int MaxListed = 1000;

    public const string DiskFull =
        "the seed node's disk is full. Free some space under its --data folder, then try again.";

    /// <summary>How long a transfer may stand still before its other end counts as lost.</summary>
    public static readonly TimeSpan Silence = TimeSpan.FromSeconds(30);

    /// <summary>A stream of events says something at least this often, so that silence means a lost seed.</summary>
    public static readonly TimeSpan EventInterval = TimeSpan.FromSeconds(2);
}
