using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using TexCluster.Imaging;
using TexCluster.Protocol.Blobs;

namespace TexCluster.Seed.Storage;

/// <summary>The seed's <c>--data</c> folder, which it holds alone for as long as it runs.</summary>
internal sealed class DataFolder : IDisposable
{
    private const string MarkerPrefix = "store-";

    private readonly FileStream claim;

    public DataFolder(string root)
    {
        Root = Path.GetFullPath(root);
        Blobs = new BlobFolder(Path.Combine(Root, "blobs"));
        try
        {
            Directory.CreateDirectory(Blobs.Root);
            Marker = FindMarker() ?? CreateMarker();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"--data {root} cannot be used: {failure.Message.TrimEnd('.')}. Choose another folder.", failure);
        }

        try
        {
            claim = File.Open(Path.Combine(Root, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure)
        {
            throw new BadInputException(
                $"--data {root} is in use by another seed node. Stop it, or choose another.", failure);
        }
    }

    public string Root { get; }

    public BlobFolder Blobs { get; }

    /// <summary>
    /// The name of an empty file among the blobs, by which a worker knows that it was given this folder.
    /// </summary>
    public string Marker { get; }

    public string Database => Path.Combine(Root, "jobs.db");

    public JobStore OpenJobs() => new(
        Database,
        Directory.EnumerateFiles(Blobs.Root).Any(file => BlobId.Parse(Path.GetFileName(file)) is not null)
            ? Blobs.Root
            : null);

    /// <summary>Makes a rename in a folder survive a power cut. .NET cannot open a folder; NTFS has no need.</summary>
    public static void Flush(string folder)
    {
        if (!OperatingSystem.IsWindows() && open(Encoding.UTF8.GetBytes(folder + '\0'), 0) is >= 0 and var descriptor)
        {
            // Some network file systems refuse this, and make the rename durable themselves.
            _ = fsync(descriptor);
            _ = close(descriptor);
        }
    }

    public void Dispose() => claim.Dispose();

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    private static extern int fsync(int descriptor);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    private string? FindMarker() =>
        Path.GetFileName(Directory.EnumerateFiles(Blobs.Root, $"{MarkerPrefix}*").FirstOrDefault());

    private string CreateMarker()
    {
        var name = MarkerPrefix + RandomNumberGenerator.GetHexString(16, lowercase: true);
        File.WriteAllBytes(Path.Combine(Blobs.Root, name), []);
        return name;
    }
}
