using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using TexCluster.Imaging;

namespace TexCluster.Protocol.Security;

/// <summary>
/// Makes a cluster's private authority, its two certificates and its token. The authority's key is never written, so
/// nobody can issue a third.
/// </summary>
internal static class CredentialsFolder
{
    public const string AuthorityFile = "ca.crt", SeedFile = "seed.pem", WorkerFile = "worker.pem", TokenFile = "token";

    private const int Years = 10;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>Each node both makes and takes connections.</summary>
    private static readonly X509EnhancedKeyUsageExtension ServerAndClient =
        new([new Oid("1.3.6.1.5.5.7.3.1"), new Oid("1.3.6.1.5.5.7.3.2")], critical: false);

    /// <param name="hosts">The names and addresses of the seed. It advertises the first.</param>
    public static void Create(string folder, IReadOnlyList<string> hosts)
    {
        if (hosts.FirstOrDefault(host => !IsReachableName(host)) is { } bad)
        {
            throw new BadInputException(
                $"--host '{bad}' is not a name or address to connect to. Give the one that clients will use, "
                + "such as farm01, with no https:// and no port.");
        }

        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new BadInputException($"{folder} is in use, and credentials are never replaced. Name a new folder.");
        }

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var authority = CreateAuthority(key);
        (string Name, string Text)[] files =
        [
            (AuthorityFile, authority.ExportCertificatePem()),
            (SeedFile, Issue(authority, hosts[0], [.. hosts, "localhost", "127.0.0.1"])),
            (WorkerFile, Issue(authority, "worker", [])),
            (TokenFile, RandomNumberGenerator.GetHexString(64, lowercase: true)),
        ];
        Directory.CreateDirectory(folder);
        try
        {
            Array.ForEach(files, file => WritePrivately(Path.Combine(folder, file.Name), file.Text));
        }
        catch (IOException)
        {
            Array.ForEach(files, file => File.Delete(Path.Combine(folder, file.Name)));
            throw;
        }
    }

    /// <summary>The first host that the seed's certificate was made for.</summary>
    public static string HostOf(X509Certificate2 seed) => seed.GetNameInfo(X509NameType.SimpleName, forIssuer: false);

    private static bool IsReachableName(string host) => IPAddress.TryParse(host, out var address)
        ? !address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any)
        : Uri.CheckHostName(host) == UriHostNameType.Dns;

    private static X509Certificate2 CreateAuthority(ECDsa key)
    {
        var request = Request($"TexCluster {RandomNumberGenerator.GetHexString(8)}", key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));

        // Valid from yesterday, for machines whose clocks are behind.
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(Years));
    }

    private static string Issue(X509Certificate2 authority, string name, string[] hosts)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = Request(name, key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity(critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, true));
        request.CertificateExtensions.Add(ServerAndClient);
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(
            authority, includeKeyIdentifier: true, includeIssuerAndSerial: false));

        // The worker's one name cannot be a host's, so that its certificate cannot pose as the seed's.
        var names = new SubjectAlternativeNameBuilder();
        foreach (var host in hosts.DefaultIfEmpty("worker.invalid").Distinct())
        {
            if (IPAddress.TryParse(host, out var address))
            {
                names.AddIpAddress(address);
            }
            else
            {
                names.AddDnsName(host);
            }
        }

        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(
            authority, authority.NotBefore, authority.NotAfter, RandomNumberGenerator.GetBytes(16));
        return $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}";
    }

    private static CertificateRequest Request(string name, ECDsa key)
    {
        var subject = new X500DistinguishedNameBuilder();
        subject.AddCommonName(name);
        var request = new CertificateRequest(subject.Build(), key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }

    private static void WritePrivately(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerOnly;
        }

        using var file = new StreamWriter(path, options);
        file.Write($"{text}\n");
    }
}
