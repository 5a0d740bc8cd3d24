using System.CommandLine;

namespace TexCluster.Client.Options;

internal sealed class CredentialsOption()
    : TextOption("--credentials", "DIR", $"The folder from `cluster init`. Default for https: ${Variable}.")
{
    private const string Variable = "TEXCLUSTER_CREDENTIALS";

    /// <summary>
    /// The variable may be set for a farm while a local cluster, which has no credentials, is in use.
    /// </summary>
    public string? FindFolder(ParseResult parsed, Uri seed) => Find(parsed)?.Text
        ?? (seed.Scheme == Uri.UriSchemeHttps ? FromEnvironment(Variable)?.Text : null);
}
