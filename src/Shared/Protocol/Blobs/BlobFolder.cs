using TexCluster.Imaging.Files;

namespace TexCluster.Protocol.Blobs;

/// <summary>A folder of files named by their hashes. The seed owns it; workers that can reach it write to it.</summary>
internal sealed class BlobFolder(string root)
{
    public string Root => root;

    public string PathOf(BlobId id) => Path.Combine(root, id.Hex);

    /// <summary>Starts a file whose name is known only once it is whole.</summary>
    public AtomicFile Begin() => AtomicFile.CreateIn(root);

    /// <summary>Does not wait for the disk: whoever reads the file checks its hash, and can do without it.</summary>
    public void Write(BlobId id, ReadOnlySpan<byte> bytes)
    {
        using var file = Begin();
        file.Stream.Write(bytes);
        file.CommitAs(PathOf(id));
    }
}
