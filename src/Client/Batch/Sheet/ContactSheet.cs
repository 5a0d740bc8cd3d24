using System.Text.Json;
using TexCluster.Imaging.Files;

namespace TexCluster.Client.Batch.Sheet;

/// <summary>Writes what a batch made.</summary>
internal static class ContactSheet
{
    public static void Write(string folder, IReadOnlyList<SheetEntry> entries)
    {
        using var file = AtomicFile.Create(Path.Combine(folder, "index.json"));
        JsonSerializer.Serialize(file.Stream, entries);
        file.Commit();
    }
}
