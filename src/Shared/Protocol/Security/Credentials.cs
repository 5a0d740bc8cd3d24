using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using TexCluster.Imaging;

namespace TexCluster.Protocol.Security;

/// <summary>What one party holds of the files that <see cref="CredentialsFolder"/> made.</summary>
/// <param name="Certificate">The node's own, with its key. A client has none.</param>
internal sealed record Credentials(X509Certificate2 Authority, string Token, X509Certificate2? Certificate)
{
    private const int MinTokenLength = 16;
    private const int MaxFileBytes = 1 << 16;

    /// <summary>Trusts the cluster's own authority, and none of the system's.</summary>
    public X509ChainPolicy Policy => new()
    {
        TrustMode = X509ChainTrustMode.CustomRootTrust,
        CustomTrustStore = { Authority },
        RevocationMode = X509RevocationMode.NoCheck,
        DisableCertificateDownloads = true,
    };

    /// <param name="certificateFile">The file of the node's own certificate, or null for a client.</param>
    public static Credentials Load(string folder, string? certificateFile)
    {
        var credentials = new Credentials(
            Read(folder, CredentialsFolder.AuthorityFile, text => X509Certificate2.CreateFromPem(text)),
            Read(folder, CredentialsFolder.TokenFile, ParseToken),
            certificateFile is null ? null : Read(folder, certificateFile, ParseCertificate));
        if (certificateFile is not null && !credentials.Trusts(credentials.Certificate))
        {
            throw new ClusterRefusedException(
                $"the certificate {Path.Combine(folder, certificateFile)} has expired, or was not issued by the "
                + $"{CredentialsFolder.AuthorityFile} beside it. Copy both from one run of `texcluster cluster init`.");
        }

        return credentials;
    }

    public bool Trusts(X509Certificate2? peer)
    {
        using var chain = new X509Chain { ChainPolicy = Policy };
        return peer is not null && chain.Build(peer);
    }

    /// <summary>Takes the same time however much of the token is right.</summary>
    public bool Accepts(string token) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(token)), SHA256.HashData(Encoding.UTF8.GetBytes(Token)));

    private static T Read<T>(string folder, string name, Func<string, T> parse)
    {
        var path = Path.Combine(folder, name);
        try
        {
            return new FileInfo(path).Length <= MaxFileBytes
                ? parse(File.ReadAllText(path))
                : throw new CryptographicException();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException
            or ArgumentException)
        {
            var cause = failure switch
            {
                FileNotFoundException or DirectoryNotFoundException => "is missing",
                IOException or UnauthorizedAccessException => "cannot be read",
                _ => "is damaged",
            };
            throw new BadInputException(
                $"{path} {cause}. Copy it from the folder that `texcluster cluster init` made.", failure);
        }
    }

    private static string ParseToken(string text) =>
        text.Trim() is { Length: >= MinTokenLength } token && token.All(letter => letter is > ' ' and < '\x7f')
            ? token
            : throw new CryptographicException();

    private static X509Certificate2 ParseCertificate(string pem)
    {
        var certificate = X509Certificate2.CreateFromPem(pem, pem);

        // TLS on Windows cannot use a key that lives only in memory.
        return OperatingSystem.IsWindows()
            ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null)
            : certificate;
    }
}
