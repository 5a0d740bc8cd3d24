using System.CommandLine;
using TexCluster.Protocol.Http;
using TexCluster.Protocol.Security;

namespace TexCluster.Client.Options;

/// <summary>The options by which a client finds a seed.</summary>
internal sealed class ClusterOptions(string description)
{
    private const string Variable = "TEXCLUSTER_CLUSTER";

    /// <summary>Overrides the variable for one command.</summary>
    private const string Local = "local";

    private readonly TextOption url = new("--cluster", "URL", description);
    private readonly CredentialsOption credentials = new();

    public Option[] All => [url, credentials];

    public Uri? FindUrl(ParseResult parsed) =>
        (url.Find(parsed) ?? TextOption.FromEnvironment(Variable)) is { Text: not Local } given ? given.ToUrl() : null;

    public SeedConnection Connect(ParseResult parsed, Uri seed) =>
        new(seed, credentials.FindFolder(parsed, seed) is { } folder ? Credentials.Load(folder, null) : null);
}
